// How far apart the ends of `slice(i, i + 5)` are, which the ranges of the two alone do not show.
import { ts } from "ts-morph";
import type * as core from "../core/nodes.ts";
import { getOrCreate } from "../support/collections.ts";
import { globalNamedBy } from "./built-ins.ts";
import { at, bare, type Frontend, type Scope } from "./context.ts";
import { translateExpression } from "./expressions.ts";

interface Term {
  readonly times: number;
  readonly factors: readonly ts.Expression[];
}

const MAX_TERMS = 16;

function scaled(terms: readonly Term[], by: number): Term[] {
  return terms.map(({ times, factors }) => ({ times: times * by, factors }));
}

function termsOf(written: ts.Expression): Term[] {
  const node = bare(written);
  const whole = [{ times: 1, factors: [node] }];
  if (ts.isNumericLiteral(node)) return [{ times: Number(node.text), factors: [] }];
  if (!ts.isBinaryExpression(node)) return whole;
  const [left, right] = [termsOf(node.left), termsOf(node.right)];
  const { kind } = node.operatorToken;
  if (kind === ts.SyntaxKind.PlusToken) return [...left, ...right];
  if (kind === ts.SyntaxKind.MinusToken) return [...left, ...scaled(right, -1)];
  if (kind !== ts.SyntaxKind.AsteriskToken || left.length * right.length > MAX_TERMS) return whole;
  return left.flatMap((a) => right.map((b) => ({ times: a.times * b.times, factors: [...a.factors, ...b.factors] })));
}

/** `Math.max(0, i - 2)` as a start is no less than `i - 2`, and likewise for an end. */
function candidatesFor({ frontend }: Scope, written: ts.Expression, clamp: string): readonly ts.Expression[] {
  const node = bare(written);
  const isClamped = ts.isCallExpression(node) && globalNamedBy(frontend, bare(node.expression))?.name === clamp;
  return isClamped ? node.arguments.filter((arg) => !ts.isSpreadElement(arg)) : [node];
}

/** Gives one number to all the expressions that have the same names and operators in the same places. */
class Factors {
  private readonly ids = new Map<unknown, number>();

  constructor(private readonly frontend: Frontend) {}

  keyOf(written: ts.Expression): string {
    const node = bare(written);
    if (ts.isNumericLiteral(node)) return `#${Number(node.text)}`;
    if (ts.isPropertyAccessExpression(node)) return `${this.keyOf(node.expression)}.${this.idOf(node.name.text)}`;
    if (ts.isBinaryExpression(node))
      return `(${this.keyOf(node.left)} ${node.operatorToken.kind} ${this.keyOf(node.right)})`;
    if (node.kind === ts.SyntaxKind.ThisKeyword) return "this";
    return `${this.idOf((ts.isIdentifier(node) && this.frontend.symbolOf(node)) || node)}`;
  }

  private idOf(thing: unknown): number {
    return getOrCreate(this.ids, thing, () => this.ids.size);
  }
}

/** The terms that are left of `end - start`, if a variable cancels out. */
function difference({ frontend }: Scope, start: ts.Expression, end: ts.Expression): Term[] | undefined {
  const keys = new Factors(frontend);
  const sums = new Map<string, Term>();
  for (const { times, factors } of [...termsOf(end), ...scaled(termsOf(start), -1)]) {
    const key = JSON.stringify(factors.map((factor) => keys.keyOf(factor)).sort());
    sums.set(key, { times: times + (sums.get(key)?.times ?? 0), factors });
  }
  const terms = [...sums.values()];
  const left = terms.filter(({ times }) => times !== 0);
  const cancels = terms.some(({ times, factors }) => times === 0 && factors.length > 0);
  const isSimple = left.every(({ times, factors }) => Number.isInteger(times) && factors.every(ts.isIdentifier));
  return cancels && isSimple ? left : undefined;
}

/** A number that `end - start` does not pass. Both must be numbers, and have no effects. */
export function widthOfWindow(scope: Scope, start: ts.Expression, end: ts.Expression): core.Expression | undefined {
  const b = at(end);
  const ends = candidatesFor(scope, end, "Math.min");
  const differences = candidatesFor(scope, start, "Math.max").flatMap((from) =>
    ends.map((to) => difference(scope, from, to)),
  );
  const product = ({ times, factors }: Term): core.Expression =>
    factors.reduce<core.Expression>(
      (rest, factor) => b.arithmetic("*", rest, translateExpression(scope, factor)),
      b.constant(times),
    );
  return differences
    .find((terms) => terms !== undefined)
    ?.reduce<core.Expression>((sum, term) => b.arithmetic("+", sum, product(term)), b.constant(0));
}
