import { type Elf, symbolAt } from "../elf/elf.ts";
import { decode } from "./decode.ts";

export function addressOf(elf: Elf, name: string): number | undefined {
  return elf.symbols.find((symbol) => symbol.name === name)?.address;
}

/**
 * The cases of the switch whose table is at `table`. A table has no recorded length, so it is read while its entries
 * lead into the switch's own function; running on into that function's next table only adds paths that it has anyway.
 * A case that cannot happen has no code, so its entry may lead to the function's very end.
 * Entries are word addresses, or `rjmp` instructions on chips that have no `jmp`.
 */
export function switchTargets(elf: Elf, site: number, table: number, entries: "addresses" | "jumps"): number[] {
  const owner = symbolAt(elf, site);
  const end = elf.symbols.find(({ memory, address }) => memory === "flash" && address > table)?.address ?? 0;
  const targets: number[] = [];
  for (let entry = table; owner && entry < Math.min(end, elf.text.length); entry += 2) {
    const target = entries === "jumps" ? jumpTarget(elf, entry) : throughStub(elf, 2 * elf.text.readUInt16LE(entry));
    if (target === undefined || target < owner.address || target > owner.address + owner.size) break;
    targets.push(target);
  }
  return targets;
}

/** The functions that the start-up or exit code at `site` calls from its table, if it is that code. */
export function globalObjectCalls(elf: Elf, site: number): number[] | undefined {
  const list = /^__do_global_(ctors|dtors)$/.exec(symbolAt(elf, site)?.name ?? "")?.[1];
  if (!list) return undefined;
  const [start = 0, end = 0] = [addressOf(elf, `__${list}_start`), addressOf(elf, `__${list}_end`)];
  return Array.from({ length: (end - start) / 2 }, (_, n) => 2 * elf.text.readUInt16LE(start + 2 * n));
}

/** Code beyond the reach of a 16-bit word address is entered through a stub that the linker adds. */
function throughStub(elf: Elf, address: number): number | undefined {
  const [start = 0, end = 0] = [addressOf(elf, "__trampolines_start"), addressOf(elf, "__trampolines_end")];
  return address >= start && address < end ? jumpTarget(elf, address) : address;
}

function jumpTarget(elf: Elf, address: number): number | undefined {
  const instruction = decode(elf.text, address);
  return instruction.op === "jump" ? instruction.target : undefined;
}
