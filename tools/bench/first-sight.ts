// What a batch measured before the compiler was tuned for it. Its first-sight.txt has a line for each kernel: the
// name, then cycles and flash (ours, the twin's, the ratio), then static RAM and stack (ours, the twin's); or FAILED.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { KERNELS, type Pair } from "./kernel-pairs.ts";

export function parseFirstSight(text: string): Pair[] {
  return [...text.matchAll(/^(\S+)((?: +[\d.]+){10}) *$/gm)].map(([, name, cells]) => {
    const [cycles, twinCycles, , flash, twinFlash, , ram, twinRam, stack, twinStack] = cells
      .trim()
      .split(/ +/)
      .map(Number);
    return {
      name,
      ours: { cycles, flash, ram: ram + stack },
      twin: { cycles: twinCycles, flash: twinFlash, ram: twinRam + twinStack },
    };
  });
}

/** A kernel that did not build or agree is left out. */
export function firstSightOf(batch: string): Pair[] {
  return parseFirstSight(readFileSync(join(KERNELS, batch, "first-sight.txt"), "utf8"));
}
