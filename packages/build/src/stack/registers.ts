import type { Arithmetic, Effect } from "./decode.ts";

/**
 * What a register is known to hold: a constant, a lower limit, or one byte of a 16-bit `base + offset`. The base is the stack
 * pointer at the function's entry, or an unknown index, as when a switch adds the address of its table.
 * A low byte knows only the low byte of its offset. Offsets wrap at 16 bits as the chip's do, and are never negative.
 */
export type Value =
  | { readonly kind: "constant" | "atLeast"; readonly offset: number }
  | { readonly kind: "low" | "high"; readonly base: "stack" | "index"; readonly offset: number };

/** Registers by number, and at `CARRY` the low half of a 16-bit addition that is under way. */
export type Registers = readonly (Value | undefined)[];

const CARRY = 32;
const INTERRUPT_FLAG = 0x80;
const ZERO: Value = { kind: "constant", offset: 0 };
export const Z = 30;

/** The compiler keeps zero in r1. */
export const AT_ENTRY: Registers = [undefined, ZERO];

export function afterCall(registers: Registers): Registers {
  const isSaved = (n: number): boolean => (n >= 2 && n <= 17) || n === 28 || n === 29;
  return Array.from({ length: 32 }, (_, n) => (isSaved(n) ? registers[n] : AT_ENTRY[n]));
}

/** What two paths agree on. It is `known` itself when nothing is lost. */
export function merge(known: Registers, other: Registers): Registers {
  const agrees = (value: Value | undefined, n: number): boolean => !value || isSame(value, other[n]);
  return known.every(agrees) ? known : known.map((value, n) => (agrees(value, n) ? value : undefined));
}

function isSame(a: Value, b: Value | undefined): boolean {
  return a.kind === b?.kind && a.offset === b.offset && baseOf(a) === baseOf(b);
}

function baseOf(value: Value): string | undefined {
  return "base" in value ? value.base : undefined;
}

/** Whether writing `value` to SREG turns interrupts on. Any other write puts back what was saved. */
export function setsInterruptFlag(value: Value | undefined): boolean {
  return value !== undefined && !baseOf(value) && value.offset >= INTERRUPT_FLAG;
}

/** The 16-bit value in a pair of registers. */
export function pairAt(registers: Registers, n: number): { base?: "stack" | "index"; offset: number } | undefined {
  const [low, high] = [registers[n], registers[n + 1]];
  if (low?.kind === "constant" && high?.kind === "constant") return { offset: low.offset + 256 * high.offset };
  const matches = low?.kind === "low" && high?.kind === "high" && low.base === high.base;
  return matches && low.offset === (high.offset & 255) ? high : undefined;
}

/** The registers after an instruction that runs with `depth` bytes on the function's stack. */
export function step(before: Registers, effect: Effect, depth: number): Registers {
  const registers = [...before];
  registers[CARRY] = effect.op === "load" || effect.op === "move" ? before[CARRY] : undefined;
  switch (effect.op) {
    case "load":
      registers[effect.register] = { kind: "constant", offset: effect.value };
      break;
    case "setTopBit":
      registers[effect.register] = { kind: "atLeast", offset: INTERRUPT_FLAG };
      break;
    case "move":
      for (let n = 0; n < effect.count; n++) registers[effect.register + n] = before[effect.from + n];
      break;
    case "readStackPointer":
      registers[effect.register] = half(effect.half, "stack", -depth);
      break;
    case "addWord": {
      const pair = pairAt(before, effect.register);
      const base = pair?.base ?? "index";
      const offset = (pair?.base === "stack" ? pair.offset : 0) + effect.value;
      registers[effect.register] = half("low", base, offset);
      registers[effect.register + 1] = half("high", base, offset);
      break;
    }
    case "addByte":
      registers[effect.register] = addToHighByte(before[effect.register], effect.value);
      break;
    case "arithmetic":
      add(registers, before, effect);
      break;
    case "pop":
      registers[effect.register] = undefined;
      break;
    case "other":
      for (const n of effect.writes) registers[n] = undefined;
      break;
  }
  return registers;
}

function half(kind: "low" | "high", base: "stack" | "index", offset: number): Value {
  return { kind, base, offset: offset & (kind === "low" ? 0xff : 0xffff) };
}

/** To move a pointer by a multiple of 256, the compiler leaves its low byte alone. */
function addToHighByte(value: Value | undefined, amount: number): Value | undefined {
  const isOfStack = value?.kind === "high" && value.base === "stack";
  return isOfStack ? half("high", "stack", value.offset + 256 * amount) : undefined;
}

/** The constant that an instruction adds, and what it adds it to. */
function termsOf(
  before: Registers,
  { register, sign, operand }: Arithmetic,
): { amount: number; to?: Value } | undefined {
  const left = before[register];
  if ("value" in operand) return { amount: sign * operand.value, to: left };
  const right = before[operand.register];
  if (right?.kind === "constant") return { amount: sign * right.offset, to: left };
  return left?.kind === "constant" && sign === 1 ? { amount: left.offset, to: right } : undefined;
}

function add(registers: (Value | undefined)[], before: Registers, effect: Arithmetic): void {
  const { register, withCarry } = effect;
  const terms = termsOf(before, effect);
  registers[register] = undefined;
  if (!terms) return;
  const { amount, to } = terms;
  const onStack = to?.kind === (withCarry ? "high" : "low") && to.base === "stack";
  const base = onStack ? "stack" : "index";
  const start = onStack ? to.offset : 0;
  const carry = before[CARRY];
  if (withCarry) {
    const continuesLow = carry?.kind === "low" && carry.base === base;
    if (continuesLow) registers[register] = half("high", base, start + carry.offset + 256 * amount);
    return;
  }
  const highByte = addToHighByte(to, amount);
  registers[register] = highByte ?? half("low", base, start + amount);
  if (!highByte) registers[CARRY] = { kind: "low", base, offset: amount };
}
