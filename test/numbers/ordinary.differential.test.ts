// Programs about time, totals, ids and coordinates, model-written with no knowledge of the manual or the compiler.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sameAsNode } from "../differential/index.ts";
import { compileSnippet } from "../differential/snippet.ts";

/** These lose digits in 32-bit floats, and are right once the warning's advice is followed. */
const NEED_DOUBLES = ["haversine-route-legs.ts", "pasture-geofence.ts"];
const ADVICE = 'import type { f64 } from "tsino";\nconst precise: f64 = 0;\n';

const folder = new URL("fixtures/ordinary/", import.meta.url);
for (const name of readdirSync(folder).sort()) {
  const source = readFileSync(new URL(name, folder), "utf8");
  sameAsNode(name, NEED_DOUBLES.includes(name) ? ADVICE + source : source);
  if (!NEED_DOUBLES.includes(name)) continue;
  test(`${name} is warned of`, () => {
    expect(compileSnippet({ source }).warnings.map(({ code }) => code)).toContain("TSINO601");
  });
}
