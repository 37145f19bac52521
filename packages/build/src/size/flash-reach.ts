// A board may have more flash than the code that reads constants can address.
import type { SourceLocation } from "@tsino/codegen";
import type { Elf, ElfSymbol } from "../elf/elf.ts";
import { sourceName } from "../elf/source-name.ts";
import type { FirmwareSource } from "../firmware.ts";
import { tally } from "./memory-use.ts";
import type { Excess } from "./too-big.ts";

/** A view of text takes any higher address for one in RAM: see `inRam` in tsino_text.h. */
const TEXT_REACH = 0x8000;
/** `pgm_read_byte` and its kin take a 16-bit address. */
const TABLE_REACH = 0x1_0000;
/** A library may read its own constants with far addresses, so they are its own concern. */
const OWN_NAMESPACE = /^(device|ts|hal)::/;

/** The program's constants that were linked where it cannot read them. */
export function outOfReach(elf: Elf, source: () => FirmwareSource): Excess[] {
  if (!elf.isAvr) return [];
  const constants = elf.symbols.filter(
    ({ name, memory, isData }) => memory === "flash" && isData && OWN_NAMESPACE.test(sourceName(name)),
  );
  if (constants.every((constant) => endOf(constant) <= TEXT_REACH)) return [];

  const program = source();
  const tables = new Map(program.symbols?.map((symbol) => [symbol.cppName, symbol]));
  const isText = (constant: ElfSymbol): boolean =>
    !tables.has(sourceName(constant.name)) && hasTextShape(elf, constant);
  // The zero that ends a text is never read.
  const lostText = constants.findLast((constant) => isText(constant) && endOf(constant) - 1 > TEXT_REACH);
  const lost = lostText ?? constants.findLast((constant) => endOf(constant) > TABLE_REACH);
  if (!lost) return [];

  const [what, reach] = lostText ? ["text", TEXT_REACH] : ["tables", TABLE_REACH];
  const items = constants.map((constant) => {
    const cppName = sourceName(constant.name);
    const { name = isText(constant) ? "text" : cppName, location = firstUse(cppName, program) } =
      tables.get(cppName) ?? {};
    return { name, location, bytes: constant.size };
  });
  return [
    {
      kind: "outOfReach",
      message: `Text and constant tables run to byte ${endOf(lost)} of flash, and an AVR program can read ${what} only in the first ${reach}.`,
      advice: "Shorten them, or keep them on other storage.",
      items: tally(items),
    },
  ];
}

function endOf({ address, size }: ElfSymbol): number {
  return address + size;
}

/** Two bytes of length, that many bytes, and a zero. */
function hasTextShape({ text }: Elf, { address, size }: ElfSymbol): boolean {
  return size >= 3 && text.readUInt16LE(address) === size - 3 && text[address + size - 1] === 0;
}

/** A literal has no line of its own. The C++ mentions it by its name, or by its word, or holds it in a function. */
function firstUse(cppName: string, { cpp, cppLineSources = [], symbols }: FirmwareSource): SourceLocation | undefined {
  const holder = symbols?.find((symbol) => cppName.startsWith(`${symbol.cppName}::`));
  if (holder) return holder.location;
  const name = cppName.replace(/.*::/, "");
  const mention = new RegExp(`\\b(${name}|Word::${name.replace(/Text$/, "")})\\b`);
  return cppLineSources[cpp.split("\n").findIndex((line, index) => cppLineSources[index] && mention.test(line))];
}
