import type { CompiledProgram, ProgramSymbol, SourceLocation } from "@tsino/codegen";
import type { Elf, ElfSymbol } from "../elf/elf.ts";
import { sourceName } from "../elf/source-name.ts";
import type { FirmwareSource } from "../firmware.ts";
import type { StackBound } from "../stack/stack-bound.ts";
import { enclosingFunctions } from "./code-lines.ts";

const SKETCH_FUNCTION = /::(setup|loop)$/;
const TEXT_LITERAL = /^(.+)::ts_text$/;
const FLOAT_ROUTINE =
  /^__(fp_|\w*sf)|^(a?(sin|cos|tan)h?|atan2|sqrt|cbrt|hypot|pow|exp|log(10)?|floor|ceil|trunc|l?round|l?rint|fmod|fmin|fmax|modf|ldexp|frexp|inverse|square)f?$/;
const WIDE_ROUTINES = { "32-bit": /^__\w*si[234]/, "64-bit": /^__\w*(di[234]|sidi|div(mod)?64)/ } as const;

export interface MemoryItem {
  readonly name: string;
  readonly bytes: number;
  /** Absent for the runtime and libraries. */
  readonly location?: SourceLocation;
}

export interface CostlyArithmetic {
  readonly kind: "float" | "32-bit" | "64-bit";
  /** The flash that its library routines take. */
  readonly bytes: number;
  readonly locations: readonly SourceLocation[];
}

/** Where the bytes go, largest first. Each list adds up to its figure in the report. */
export interface MemoryUse {
  readonly flash: readonly MemoryItem[];
  readonly ram: readonly MemoryItem[];
  /** The deepest chain of calls, outermost first. */
  readonly stack: readonly MemoryItem[];
  readonly arithmetic: readonly CostlyArithmetic[];
  readonly hints: CompiledProgram["numberHints"];
}

type Owner = Omit<MemoryItem, "bytes">;

export function memoryUse(
  elf: Elf,
  stack: StackBound,
  source: FirmwareSource,
  lines: ReadonlyMap<number, number>,
): MemoryUse {
  const ownerOf = ownerFinder(source.symbols ?? []);
  const lineOwners = enclosingFunctions(source.cpp).map(
    (span) => span && ownerOf(span.cppName, source.cppLineSources?.[span.firstLine - 1]),
  );
  const owners: (Owner | undefined)[] = new Array(elf.text.length).fill(undefined);
  for (const symbol of elf.symbols.filter(({ memory }) => memory === "flash")) {
    const end = symbol.address + symbol.size;
    const kind = arithmeticKind(symbol);
    owners.fill(kind ? { name: `${kind} arithmetic` } : ownerOf(symbol.name), symbol.address, end);
    // The optimiser inlines most functions, so code belongs to whichever function its line is in.
    for (let address = symbol.address; address < end && !symbol.isData && !kind; address += 2) {
      const owner = lineOwners[(lines.get(address) ?? 0) - 1];
      if (owner) owners.fill(owner, address, address + 2);
    }
  }
  const flash = tally([
    ...owners.map((owner) => ({ ...(owner ?? { name: "vectors, start-up code and switch tables" }), bytes: 1 })),
    { name: "initial values of variables", bytes: elf.flashBytes - elf.text.length },
  ]);

  const variables = elf.symbols
    .filter(({ memory, size }) => memory === "ram" && size > 0)
    .map(({ name, size }) => ({ ...ownerOf(name), bytes: size }));
  const unnamed = elf.ramBytes - variables.reduce((sum, { bytes }) => sum + bytes, 0);
  const frames = stack.deepest;
  return {
    flash,
    ram: tally([...variables, { name: "unnamed constants", bytes: unnamed }]),
    stack: frames.map(({ name, bytes }, n) => ({ ...(n === 0 ? { name: "start-up code" } : ownerOf(name)), bytes })),
    arithmetic: (["float", "32-bit", "64-bit"] as const)
      .map((kind) => ({
        kind,
        bytes: flash.find(({ name }) => name === `${kind} arithmetic`)?.bytes ?? 0,
        locations: (source.costlyArithmetic ?? []).filter((use) => use.kind === kind).map((use) => use.location),
      }))
      .filter(({ bytes, locations }) => bytes > 0 || locations.length > 0),
    hints: source.numberHints ?? [],
  };
}

/** Names a linker symbol as the TypeScript does. A name that was read from `main.cpp`, at `line`, lacks its namespace. */
function ownerFinder(symbols: readonly ProgramSymbol[]): (linkerName: string, line?: SourceLocation) => Owner {
  const byName = new Map(symbols.map((symbol) => [symbol.cppName, symbol]));
  return function ownerOf(linkerName: string, line?: SourceLocation): Owner {
    const cppName = sourceName(linkerName);
    const textOwner = TEXT_LITERAL.exec(cppName)?.[1];
    if (textOwner) {
      const owner = ownerOf(textOwner);
      return { ...owner, name: `text in ${owner.name}` };
    }
    const symbol = byName.get(cppName) ?? (line && symbols.find((known) => known.cppName.endsWith(`::${cppName}`)));
    if (!symbol) return line ? { name: cppName, location: line } : { name: cppName };
    return { name: SKETCH_FUNCTION.test(symbol.cppName) ? "top-level code" : symbol.name, location: symbol.location };
  };
}

function arithmeticKind({ name }: ElfSymbol): CostlyArithmetic["kind"] | undefined {
  if (FLOAT_ROUTINE.test(name)) return "float";
  return (["64-bit", "32-bit"] as const).find((kind) => WIDE_ROUTINES[kind].test(name));
}

/** Adds up the parts of each item, and places it at its first line. */
export function tally(parts: readonly MemoryItem[]): MemoryItem[] {
  const items = new Map<string, MemoryItem>();
  for (const part of parts) {
    const key = `${part.name} ${part.location?.file}`;
    const item = items.get(key) ?? { ...part, bytes: 0 };
    const isEarlier = (part.location?.line ?? 0) < (item.location?.line ?? 0);
    items.set(key, { ...(isEarlier ? part : item), bytes: item.bytes + part.bytes });
  }
  return [...items.values()].filter(({ bytes }) => bytes > 0).sort((a, b) => b.bytes - a.bytes);
}
