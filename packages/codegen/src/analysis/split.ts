// What `text.split(…)` gives in place of an array in RAM: arrays in flash, or the prelude's stand-in.
import type * as core from "../core/nodes.ts";
import { type Arm, chooseByLiteral } from "./dispatch.ts";
import type { Site } from "./heap.ts";
import type { Run } from "./run.ts";
import { constantOf, publicLiterals } from "./value.ts";

/** Each of these texts costs a comparison and an array of its own. */
const MAX_TEXTS_SPLIT_AHEAD = 16;

export const PIECES: core.Test = { is: "having", name: "$item" };

/** Whether the site makes the prelude's stand-in for an array of pieces. */
export function isPieces(site: Site): boolean {
  return site.standsFor === "Array";
}

export function piecesArms(sites: readonly Site[], build: Arm["build"]): Arm[] {
  return sites.some(isPieces) ? [{ key: "pieces", test: PIECES, build }] : [];
}

/** The arm for a call of `split` on text that is one of a few literals. */
export function splitAheadArm(run: Run, node: core.Call): Arm | undefined {
  const literals = node.receiver && publicLiterals(run.valueOf(node.receiver).text);
  const args = node.args.map((arg) => constantOf(run.valueOf(arg)));
  const [separator, limit] = args.map((arg) => arg?.is);
  if (
    !literals ||
    literals.length > MAX_TEXTS_SPLIT_AHEAD ||
    typeof separator !== "string" ||
    args.includes(undefined)
  ) {
    return undefined;
  }
  return {
    key: JSON.stringify([literals, separator, `${limit}`]),
    test: { is: "text" },
    build: (b, text) =>
      chooseByLiteral(b, text, literals, (literal) => {
        const pieces = literal.bytes.split(separator, limit as number | undefined);
        return b.array(pieces.map((bytes) => b.literal({ bytes })));
      }),
  };
}
