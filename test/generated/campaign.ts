import { asyncProperty, check, sample } from "fast-check";
import { listing, type Program, programs, render } from "./generator/index.ts";
import { type BackEnd, judge, type Verdict } from "./judge.ts";

export interface Trial {
  readonly seed: number;
  readonly verdict: Verdict;
}

export const programOf = (seed: number): Program => sample(programs, { seed, numRuns: 1 })[0];

/** Tries the programs of `count` seeds in a row. They share one run of g++. */
export async function trials(firstSeed: number, count: number, backEnds: readonly BackEnd[]): Promise<Trial[]> {
  const seeds = Array.from({ length: count }, (_, i) => firstSeed + i);
  const samples = seeds.map((seed) => render(programOf(seed)));
  const verdicts = await judge(samples, backEnds);
  return seeds.map((seed, i) => ({ seed, verdict: verdicts[i] }));
}

/** The smallest program to be found in the time that goes wrong as this one did, and how it does. */
export async function shrink({ seed, verdict }: Trial, limitMs: number): Promise<string> {
  let smallest = { files: render(programOf(seed)), verdict };
  const deadline = Date.now() + limitMs;
  const behaves = async (program: Program): Promise<boolean> => {
    if (Date.now() > deadline) return true;
    const files = render(program);
    const [found] = await judge([files], [verdict.backEnd ?? "logic"]);
    if (found.cause !== verdict.cause || found.backEnd !== verdict.backEnd) return true;
    smallest = { files, verdict: found };
    return false;
  };
  await check(asyncProperty(programs, behaves), { seed, numRuns: 1 });
  return `Seed ${seed}, ${verdict.backEnd ?? "compiler"}: ${smallest.verdict.detail}\n\n${listing(smallest.files)}`;
}
