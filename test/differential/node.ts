// The oracle: the snippet as plain JavaScript, in this process, on a virtual clock.
import { posix } from "node:path";
import { setImmediate } from "node:timers/promises";
import { format } from "node:util";
import { clamp, days, hours, map, minutes, seconds } from "@tsino/dsl";
import { build, type Plugin, transform } from "esbuild";
import { LONGEST_RUN_MS, type Outcome, type Snippet } from "./snippet.ts";

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;
const TARGET = { target: "es2023", format: "esm" } as const;

/** Timers fire by deadline and then in the order they were set, and promises settle between any two, as in Node. */
class VirtualClock {
  now = 0;
  private readonly timers: { deadline: number; fire(): void }[] = [];

  sleep = (ms: number): Promise<void> =>
    new Promise((fire) => {
      const deadline = this.now + (ms >= 1 ? Math.trunc(ms) : 1);
      this.timers.splice(this.timers.findLastIndex((timer) => timer.deadline <= deadline) + 1, 0, { deadline, fire });
    });

  waitUntil = async (condition: () => boolean, timeoutMs = Number.POSITIVE_INFINITY): Promise<boolean> => {
    const start = this.now;
    while (!condition()) {
      if (this.now - start >= timeoutMs) return false;
      await this.sleep(1);
    }
    return true;
  };

  async runOut(): Promise<void> {
    for (;;) {
      await setImmediate();
      const timer = this.timers.shift();
      if (!timer) return;
      if (timer.deadline > LONGEST_RUN_MS) throw new Error(`Still running after ${LONGEST_RUN_MS} ms.`);
      this.now = timer.deadline;
      timer.fire();
    }
  }
}

function inMemory(files: Readonly<Record<string, string>>): Plugin {
  return {
    name: "in-memory",
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ path, importer }) => ({
        path: posix.join(posix.dirname(importer), path).replace(/(\.[jt]s)?$/, ".ts"),
        namespace: "snippet",
      }));
      bundler.onLoad({ filter: /./, namespace: "snippet" }, ({ path }) => ({ contents: files[path], loader: "ts" }));
    },
  };
}

async function toModule({ source, files }: Snippet): Promise<string> {
  if (!files) return (await transform(source, { ...TARGET, loader: "ts" })).code;
  const plugins = [inMemory({ ...files, "main.ts": source })];
  const options = { entryPoints: ["./main.ts"], external: ["tsino"], bundle: true, logLevel: "silent" as const };
  return (await build({ ...TARGET, ...options, plugins, write: false })).outputFiles[0].text;
}

/** Relies on esbuild's layout: it prints each import at the start of a line, and the exports as one last list. */
function toFunctionBody(module: string): string {
  const body = module
    .replace(/^import (\{[^}]*\}) from "tsino";/gm, (_, names) => `const ${names.replaceAll(" as ", ": ")} = $tsino;`)
    .replace(/^import \* as (\w+) from "tsino";/gm, "const $1 = $$tsino;")
    .replace(/^import (\{\} from )?"tsino";/gm, "")
    .replace(/^export \{[^}]*\};/m, "");
  return `"use strict"; {\n${body}\n}`;
}

/** Without `signedZero`, it logs -0 as 0, as a board does. */
export async function runOnNode(snippet: Snippet, { signedZero = true } = {}): Promise<Outcome> {
  const clock = new VirtualClock();
  const time = { sleep: clock.sleep, waitUntil: clock.waitUntil, millis: () => clock.now };
  const tsino = { ...time, clamp, map, seconds, minutes, hours, days };
  let output = "";
  const log = (...values: unknown[]): void => {
    output += `${format(...values.map((value) => (value === 0 && !signedZero ? 0 : value)))}\n`;
  };
  try {
    const program = new AsyncFunction("$tsino", "console", toFunctionBody(await toModule(snippet)));
    await Promise.all([program(tsino, { log, info: log, warn: log, error: log, debug: log }), clock.runOut()]);
    return { output };
  } catch (error) {
    return { output, error: String(error) };
  }
}
