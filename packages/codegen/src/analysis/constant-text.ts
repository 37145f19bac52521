// Methods of constant text with constant arguments are worked out by the compiler, so that the result stays in flash.

import type * as core from "../core/nodes.ts";
import type { Arm } from "./dispatch.ts";
import type { Run } from "./run.ts";
import { MAX_TEXT_BYTES } from "./sizing.ts";
import { splitAheadArm } from "./split.ts";
import { constantOf } from "./value.ts";

type Fold = (run: Run, node: core.Call, name: string) => Arm | undefined;

interface Limits {
  /** On other bytes, the host's method would not do what the board's does. */
  readonly asciiOnly?: boolean;
  /** How long the result gets, where the first argument decides that. */
  readonly length?: (text: string, count: number) => number;
}

function onHost(limits: Limits): Fold {
  return (run, node, name) => foldOnHost(run, node, name, limits);
}

function each(names: readonly string[], fold: Fold): [string, Fold][] {
  return names.map((name) => [name, fold]);
}

const FOLDS: ReadonlyMap<string, Fold> = new Map([
  ...each(["at", "charAt", "concat", "slice", "substr", "substring"], onHost({})),
  ...each(["endsWith", "startsWith", "includes", "indexOf", "lastIndexOf"], onHost({})),
  ...each(["padStart", "padEnd"], onHost({ length: (_, count) => count })),
  ...each(["repeat"], onHost({ length: (text, count) => count * Math.max(1, text.length) })),
  ...each(["toLowerCase", "toUpperCase", "trim", "trimStart", "trimEnd"], onHost({ asciiOnly: true })),
  ...each(["split"], (run, node) => splitAheadArm(run, node)),
]);

export function constantTextArm(run: Run, node: core.Call, name: string): Arm | undefined {
  return FOLDS.get(name)?.(run, node, name);
}

function foldOnHost(run: Run, node: core.Call, name: string, limits: Limits): Arm | undefined {
  const operands = [node.receiver ?? node, ...node.args].map((operand) => constantOf(run.valueOf(operand)));
  const [text, ...args] = operands.map((operand) => operand?.is);
  if (typeof text !== "string" || operands.includes(undefined)) return undefined;
  if (limits.asciiOnly && /[\x80-\xff]/.test(text)) return undefined;
  const length = limits.length?.(text, Number(args[0])) ?? 0;
  if (!(length >= 0 && length <= MAX_TEXT_BYTES)) return undefined;
  const result: core.Primitive | string = Reflect.apply(Reflect.get(String.prototype, name), text, args);
  return {
    key: `constant ${typeof result} ${result}`,
    test: { is: "text" },
    build: (b) => (typeof result === "string" ? b.literal({ bytes: result }) : b.constant(result)),
  };
}
