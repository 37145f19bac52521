import { expect, test } from "vitest";
import { firstSightOf } from "./first-sight.ts";
import { kernelNames, kernelSets, measurePair } from "./kernel-pairs.ts";

for (const set of kernelSets()) {
  test.each(kernelNames(set))(`${set}/%s prints what its twin prints`, async (name) => {
    await expect(measurePair(set, name)).resolves.toMatchObject({ name });
  });
}

test.each(kernelSets().filter((set) => set.startsWith("batch-")))("%s has figures from first sight", (batch) => {
  const measured = firstSightOf(batch).map(({ name }) => name);
  expect(measured).not.toEqual([]);
  expect(kernelNames(batch)).toEqual(expect.arrayContaining(measured));
});
