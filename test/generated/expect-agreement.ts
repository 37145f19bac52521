import { expect } from "vitest";
import { type Trial, trials } from "./campaign.ts";
import type { BackEnd } from "./judge.ts";

/** Programs that are refused prove nothing, and those that overflow less, so they must stay few. */
const LEAST_AGREED = 0.9;

export async function expectAgreement(firstSeed: number, count: number, backEnds: readonly BackEnd[]): Promise<void> {
  const done = await trials(firstSeed, count, backEnds);
  const ofKind = (kind: string): Trial[] => done.filter(({ verdict }) => verdict.kind === kind);
  expect(ofKind("failed"), `shrink one with: pnpm fuzz --count 1 --on ${backEnds} --seed N`).toEqual([]);
  expect(ofKind("agreed").length).toBeGreaterThanOrEqual(count * LEAST_AGREED);
}
