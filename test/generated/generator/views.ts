// Numbers in and out of a DataView.
import { type Code, code, commas, fraction, statement } from "./code.ts";
import { condition } from "./conditions.ts";
import { anyFraction } from "./fractions.ts";
import { anyInteger, integerIn, ranged } from "./integers.ts";
import { pathTo } from "./paths.ts";
import type { Scope } from "./scope.ts";
import { type IntegerType, signed, unsigned } from "./types.ts";

const BYTES = 8;

function anyField({ dice }: Scope): { name: string; bytes: number; type: IntegerType } {
  const bits = dice.pick([8, 16, 32]);
  const isSigned = dice.chance(0.5);
  return {
    name: `${isSigned ? "Int" : "Uint"}${bits}`,
    bytes: bits / 8,
    type: isSigned ? signed(bits) : unsigned(bits),
  };
}

const offset = (scope: Scope, bytes: number): Code => integerIn(scope, { lo: 0, hi: BYTES - bytes });

function byteOrder(scope: Scope, bytes: number): Code {
  return scope.dice.choose(
    [1, () => code``],
    [bytes > 1 && 1, () => code`, true`],
    [bytes > 1 && 0.5, () => code`, ${condition(scope)}`],
  );
}

export function newView(scope: Scope): Code {
  const { dice } = scope;
  const bytes = (): Code => code`${commas(dice.several(BYTES, BYTES, () => dice.edgy(unsigned(8))))}`;
  return dice.choose(
    [1, () => code`new DataView(new ArrayBuffer(${BYTES}))`],
    [3, () => code`new DataView(new Uint8Array([${bytes()}]).buffer)`],
  );
}

export const showView = (view: Code): Code => statement`console.log(${view}.getUint32(0), ${view}.getInt32(4, true));`;

export function integerOfView(scope: Scope): Code | undefined {
  const path = pathTo(scope, "view");
  const { name, bytes, type } = anyField(scope);
  return path && ranged(type)`${path.write()}.get${name}(${offset(scope, bytes)}${byteOrder(scope, bytes)})`;
}

/** It may be any float, so it is for programs with 64-bit fractions. */
export function floatOfView(scope: Scope): Code | undefined {
  const path = pathTo(scope, "view");
  const anyFloat = fraction(Number.POSITIVE_INFINITY);
  return path && anyFloat`${path.write()}.getFloat32(${offset(scope, 4)}${byteOrder(scope, 4)})`;
}

export function viewChange(scope: Scope): Code | undefined {
  const path = pathTo(scope, "view");
  if (!path) return undefined;
  const set = (name: string, bytes: number, value: Code): Code =>
    statement`${path.write()}.set${name}(${offset(scope, bytes)}, ${value}${byteOrder(scope, bytes)});`;
  const { name, bytes } = anyField(scope);
  return scope.dice.choose(
    [4, () => set(name, bytes, anyInteger(scope))],
    // The bits of NaN and of a zero are not settled.
    [scope.has.fractions && 2, () => set("Float32", 4, code`(${anyFraction(scope)} || 0.25)`)],
  );
}
