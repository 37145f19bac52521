import { ROUNDED_MARK, TOLERANCE } from "./generator/estimates.ts";

/** Whether two lines with the mark of a rounded value differ by no more than 32-bit floats can. */
function isNear(expected: string, actual: string): boolean {
  const [wanted, got] = [expected.split(" "), actual.split(" ")];
  if (wanted[0] !== ROUNDED_MARK || got[0] !== ROUNDED_MARK || wanted.length !== got.length) return false;
  const allowed = TOLERANCE * Number(wanted.at(-1));
  return wanted.every((word, i) => i === 0 || Math.abs(Number(word) - Number(got[i])) <= allowed);
}

export interface Leeway {
  /** Marked lines need only be near. */
  readonly rounds?: boolean;
  /** It may stop anywhere, as at a fault. */
  readonly stopsEarly?: boolean;
}

/** Says where the output first differs from what `reference` printed, if it does. */
export function firstDifference(
  reference: string,
  expected: string,
  actual: string,
  leeway: Leeway = {},
): string | undefined {
  const [wanted, got] = [expected.split("\n"), actual.split("\n")];
  const matches = (line: string, i: number): boolean => {
    if (i >= wanted.length) return false;
    if (i < got.length - 1) return line === wanted[i] || (leeway.rounds === true && isNear(wanted[i], line));
    return leeway.stopsEarly ? wanted[i].startsWith(line) : line === wanted[i] && i === wanted.length - 1;
  };
  const index = got.findIndex((line, i) => !matches(line, i));
  if (index < 0) return undefined;
  return `line ${index + 1} of the output is ${JSON.stringify(got[index])}; ${reference} prints ${JSON.stringify(wanted[index])}`;
}
