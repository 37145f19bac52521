// Arithmetic on times. Before the clock rolls over it gives what plain arithmetic does, and across that it stays right.
import type { Builder } from "../core/build.ts";
import type * as core from "../core/nodes.ts";
import { holds, I32, U32 } from "../core/number-types.ts";
import { problems } from "../diagnostics/catalog.ts";
import { required } from "../support/collections.ts";
import { type Clock, ClockKind } from "./clock-kinds.ts";
import { isLatestReading } from "./latest-reading.ts";
import { contains, type Range } from "./range.ts";
import type { Operand, Run } from "./run.ts";
import type { Value } from "./value.ts";

/** What has 32 bits, give or take a duration. Anything wider may be a date. */
const NEAR_THE_CLOCK = { lo: I32.min, hi: 2 ** 33 };

/** As in the prelude: a number this large is a date. */
const DATE = 2 ** 38;
const TOO_FAR = "more than 24 days ahead, which the clock cannot tell from one that has passed";

type Difference = "elapsed" | "signed" | "$since" | "$between" | "$apart" | "$sinceIfTime" | "$untilIfTime";

function isSure(clock: Clock | undefined): boolean {
  return clock !== undefined && clock.kind !== ClockKind.Mixed;
}

/** A total such as `next += 1000`, which keeps up with the clock if it is compared with it. */
function mayFollowClock({ clock, isTotal, lo, hi }: Range): boolean {
  return clock ? clock.kind === ClockKind.Mixed : isTotal === true && lo >= I32.min && lo <= I32.max && hi > U32.max;
}

function differenceOfTimes(a: Range, b: Range, leftIsLatest: boolean): Difference {
  if (a.clock?.kind === ClockKind.Deadline || b.clock?.kind === ClockKind.Deadline) {
    return [a, b].every((side) => side.integer && contains(NEAR_THE_CLOCK, side)) ? "signed" : "$apart";
  }
  if (!leftIsLatest) return "$between";
  return a.integer && b.integer && holds(U32, b) ? "elapsed" : "$since";
}

/** How `left - right` is found, unless plain arithmetic is right for it. */
function differenceOf(run: Run, left: core.Expression, right: core.Expression): Difference | undefined {
  const [a, b] = [run.valueOf(left).number, run.valueOf(right).number];
  if (!a || !b || (a.clock && b.clock && a.clock.source.name !== b.clock.source.name)) return undefined;
  if (isSure(a.clock) && isSure(b.clock)) return differenceOfTimes(a, b, isLatestReading(run, left));
  if (isSure(a.clock) && mayFollowClock(b)) return "$sinceIfTime";
  return isSure(b.clock) && mayFollowClock(a) ? "$untilIfTime" : undefined;
}

function plainly(b: Builder, operator: "+" | "-", x: Operand, y: Operand): core.Expression {
  return b.arithmetic(operator, b.intrinsic("withoutClock", x()), b.intrinsic("withoutClock", y()));
}

function subtractTimes(run: Run, node: core.Arithmetic, difference: Difference, { source }: Clock): Value {
  return run.expand(node, [node.left, node.right], difference, (b, x, y) => {
    if (difference === "elapsed") return b.arithmetic(">>>", plainly(b, "-", x, y), b.constant(0));
    if (difference === "signed") return b.arithmetic("|", plainly(b, "-", x, y), b.constant(0));
    const times = difference === "$between" ? [x(), y(), b.extern(source, [])] : [x(), y()];
    const func = required(run.solver.program.builtIn("clock", difference), difference);
    return b.call(
      func,
      times.map((time) => b.intrinsic("withoutClock", time)),
    );
  });
}

function withClock(value: Value, clock: Clock | undefined): Value {
  return clock && value.number ? { ...value, number: { ...value.number, clock } } : value;
}

/** A time that has been moved is a deadline. */
function moved(clock: Clock): Clock {
  return clock.kind === ClockKind.Reading ? { ...clock, kind: ClockKind.Deadline } : clock;
}

function addChecked(run: Run, node: core.Arithmetic, timeIsFirst: boolean): Value {
  return run.expand(node, [node.left, node.right], `far ${timeIsFirst}`, (b, x, y) => {
    const offset = timeIsFirst ? y : x;
    const isFar = b.compare(">", offset(), b.constant(I32.max));
    const isTooFar = b.logical("&&", isFar, b.compare("<", offset(), b.constant(DATE)));
    return b.conditional(isTooFar, b.fault(`a deadline is ${TOO_FAR}`), plainly(b, "+", x, y));
  });
}

/** From then on, a sum that may give such a deadline is checked. */
function noteFarDeadline({ solver }: Run, { clock, hi }: Range): void {
  if (clock?.kind !== ClockKind.Deadline || hi <= U32.max || solver.comparesFarDeadlines) return;
  solver.comparesFarDeadlines = true;
  solver.invalidate(solver.instances.values());
}

function add(run: Run, node: core.Arithmetic, a: Range, b: Range, plain: () => Value): Value {
  const [time, offset] = a.clock ? [a, b] : [b, a];
  // A sum of two times is no time.
  if (!time.clock || offset.clock) return plain();
  if (offset.lo > I32.max) {
    if (offset.hi <= NEAR_THE_CLOCK.hi) run.warn(problems.clockRollsOver, node, `This deadline is ${TOO_FAR}.`);
    return plain();
  }
  if (offset.hi > I32.max && run.solver.comparesFarDeadlines)
    return withClock(addChecked(run, node, time === a), moved(time.clock));
  const isDuration = offset.integer && offset.lo >= 0 && offset.hi <= I32.max;
  if (!isSure(time.clock) || !isDuration || !time.integer || !holds(U32, time))
    return withClock(plain(), moved(time.clock));
  const sum = run.expand(node, [node.left, node.right], "deadline", (builder, x, y) =>
    builder.arithmetic(">>>", plainly(builder, "+", x, y), builder.constant(0)),
  );
  return withClock(sum, moved(time.clock));
}

function warnIfBothMixed(run: Run, node: core.Expression, a: Range | undefined, b: Range | undefined): void {
  if (a?.clock?.kind !== ClockKind.Mixed || b?.clock?.kind !== ClockKind.Mixed) return;
  const message = "Both sides hold clock readings and other numbers too, so this is wrong across the clock's rollover.";
  run.warn(problems.clockRollsOver, node, message);
}

/** `plain` gives the result of ordinary arithmetic, for operands that are no times. */
export function evaluateOnClock(run: Run, node: core.Arithmetic, a: Range, b: Range, plain: () => Value): Value {
  const clock = a.clock ?? b.clock;
  if (!clock) return plain();
  if (node.operator === "+") return add(run, node, a, b, plain);
  if (node.operator !== "-") return plain();
  const difference = differenceOf(run, node.left, node.right);
  if (difference) {
    for (const side of [a, b]) noteFarDeadline(run, side);
    return subtractTimes(run, node, difference, clock);
  }
  warnIfBothMixed(run, node, a, b);
  // What can be zero may be a reading that has not been taken yet; anything else is a duration.
  return a.clock && !b.clock && b.lo > 0 ? withClock(plain(), moved(a.clock)) : plain();
}

/** Whether the order of two numbers is that which their difference on the clock gives. */
export function areOrderedByClock(
  run: Run,
  node: core.Expression,
  left: core.Expression,
  right: core.Expression,
): boolean {
  warnIfBothMixed(run, node, run.valueOf(left).number, run.valueOf(right).number);
  return differenceOf(run, left, right) !== undefined;
}

export function compareTimes(run: Run, node: core.Compare): Value {
  const mayBeInfinite = [node.left, node.right].every((side) => !run.valueOf(side).number?.integer);
  return run.expand(node, [node.left, node.right], `times ${mayBeInfinite}`, (b, x, y) => {
    const areNumbers = b.logical("&&", b.is(x(), { is: "number" }), b.is(y(), { is: "number" }));
    const ordered = b.compare(node.operator, b.arithmetic("-", x(), y()), b.constant(0));
    if (!mayBeInfinite) return b.logical("&&", areNumbers, ordered);
    // Equal infinities have no difference.
    const ifEqual = b.constant(node.operator.includes("="));
    return b.logical("&&", areNumbers, b.conditional(b.compare("===", x(), y()), ifEqual, ordered));
  });
}
