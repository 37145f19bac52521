// Readings of the clock. Under Node each is a whole number of periods after the first, and on a board a little more,
// so a program looks at them only to the nearest period.
import { boolean, type Code, code, integer, statement } from "./code.ts";
import { condition } from "./conditions.ts";
import { integerIn } from "./integers.ts";
import { pathTo } from "./paths.ts";
import { constant, deeper, type Scope } from "./scope.ts";
import { READING } from "./types.ts";

/** Starts a program whose clock is to begin at the number that follows. */
export const START_MARK = "// The clock starts at ";

/** Every sleep is a whole number of these. */
export const PERIOD_MS = 1000;
const ROLLOVER = 2 ** 32;
const HALF_PERIOD = PERIOD_MS / 2;
const MOST_PERIODS = 2 ** 20;
const EPOCH_MS = 1_700_000_000_000;

export function clockPreamble(scope: Scope): Code {
  scope.variables.push(constant("boot", READING));
  const start = ROLLOVER - scope.dice.between(0, 3) * PERIOD_MS - HALF_PERIOD;
  return code`${scope.has.rollover ? `${START_MARK}${start}\n` : ""}const boot = millis();\n`;
}

export function anyReading(scope: Scope): Code {
  const { dice } = scope;
  const operands = deeper(scope);
  const nests = scope.depth > 0;
  const operand = (): Code => anyReading(operands);
  const duration = (): Code => code`${integerIn(operands, { lo: 0, hi: 5 })} * ${PERIOD_MS}`;
  return dice.choose(
    [4, () => pathTo(scope, "reading")?.write()],
    [4, () => code`millis()`],
    [nests && 2, () => code`(${dice.pick(["millis()", "boot"])} ${dice.pick(["+", "+", "-"])} ${duration()})`],
    [nests && 1, () => code`Math.${dice.pick(["min", "max"])}(${operand()}, ${operand()})`],
    [nests && 1, () => code`(${condition(operands)} ? ${operand()} : ${operand()})`],
  );
}

export const periodsBetween = (later: Code, earlier: Code): Code =>
  integer(-MOST_PERIODS, MOST_PERIODS)`Math.round((${later} - ${earlier}) / ${PERIOD_MS})`;

export function integerOfClock(scope: Scope): Code {
  const sinceEpoch = integer(0, EPOCH_MS / PERIOD_MS + MOST_PERIODS);
  return scope.dice.choose(
    [4, () => periodsBetween(anyReading(scope), anyReading(scope))],
    [!scope.has.rollover && 2, () => sinceEpoch`Math.round((${EPOCH_MS} + millis()) / ${PERIOD_MS})`],
  );
}

export function conditionOfClock(scope: Scope): Code {
  const { dice } = scope;
  const [a, b] = [anyReading(scope), anyReading(scope)];
  const operator = dice.pick(["<", "<=", ">", ">="]);
  const margin = HALF_PERIOD + dice.between(0, 2) * PERIOD_MS;
  return dice.pick([
    boolean`(${a} - ${b} ${operator} ${margin})`,
    boolean`(${a} ${operator} ${b} + ${margin})`,
    boolean`(${a} + ${margin} - ${b} ${operator} 0)`,
    boolean`(Math.abs(${a} - ${b}) ${operator} ${margin})`,
  ]);
}

/** Readings that are out of order, sorted. Those of one period print alike, so their order does not show. */
export function sortReadings(scope: Scope): Code {
  const [name, item] = [scope.fresh("times"), scope.fresh("it")];
  const order = scope.dice.pick(["a - b", "b - a", "(a < b ? -1 : Number(a > b))"]);
  const [first, second] = [anyReading(scope), anyReading(scope)];
  return statement`const ${name} = [${first}, millis(), boot, ${second}];
${name}.sort((a, b) => ${order});
for (const ${item} of ${name}) console.log(${periodsBetween(code`${item}`, code`boot`)});`;
}
