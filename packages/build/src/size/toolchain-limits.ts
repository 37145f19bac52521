// Some programs are so large that the compiler or the linker gives up before there is an image to measure.
import type { Board } from "@tsino/dsl/boards";
import type { FirmwareSource } from "../firmware.ts";
import type { MemoryItem } from "./memory-use.ts";
import { type Excess, type TooBig, tooBig } from "./too-big.ts";

const LOCALS_TOO_LARGE = /error: total size of local objects too large/;
const OBJECT_TOO_LARGE = /error: (size of (unnamed )?(array|variable)|type) .*is too large/;
const RAM_REGION_FULL = /(will not fit in|is not within) region [`'](data|RAM)|region [`'](data|RAM)' overflowed/;
const OTHER_REGION_FULL = /will not fit in region|is not within region|region .* overflowed/;
/** The linker can be made to finish in spite of these. */
export const LINKER_OVERFLOW = new RegExp(`${OTHER_REGION_FULL.source}|relocation truncated`);
const IN_MAIN = /(?:^|[/\\])main\.cpp:(\d+)/;
/** avr-gcc's limit for one object, and for the local variables of one function. */
const LARGEST_OBJECT = "about 32 KB";
const LOCAL_TEXT = /^\s+ts::Text<(\d{4,})> (\w+)/;
const ADVICE = "Make texts and arrays smaller, or handle them a piece at a time.";

type Finding = Omit<Excess, "advice" | "items"> & Partial<Excess>;

/** The refusal for a build that failed with `output`, if its size was the cause. */
export function tooBigForToolchain(output: string, board: Board, source: FirmwareSource): TooBig | undefined {
  for (const line of output.split("\n")) {
    const excess = excessIn(line, board, source);
    if (excess) return tooBig([{ items: [], ...excess, advice: ADVICE }], source);
  }
  return undefined;
}

function excessIn(line: string, board: Board, source: FirmwareSource): Finding | undefined {
  const ram = `the ${board.name} has ${board.ramBytes} bytes`;
  if (RAM_REGION_FULL.test(line)) return { kind: "overRam", message: `The variables overflow the RAM: ${ram}.` };
  if (OTHER_REGION_FULL.test(line)) {
    const message = `The program overflows the flash: the ${board.name} has ${board.flashBytes} bytes.`;
    return { kind: "overFlash", message };
  }

  const cppLine = Number(IN_MAIN.exec(line)?.[1] ?? 0);
  const location = source.cppLineSources?.[cppLine - 1];
  if (LOCALS_TOO_LARGE.test(line)) {
    const message = `Local variables need ${LARGEST_OBJECT} of RAM or more, and ${ram}.`;
    const items = longLocalTexts(source);
    return { kind: "overRam", location: items[0]?.location ?? location, message, items };
  }
  // In a library, this is more often a check at compile time that has failed.
  const isOwn = source.libraries?.length === 0 || cppLine > 0;
  if (!isOwn || !OBJECT_TOO_LARGE.test(line)) return undefined;
  const message = `A variable or table takes ${LARGEST_OBJECT} or more, which is past the limit for one object on an AVR.`;
  return {
    kind: source.cpp.split("\n")[cppLine - 1]?.includes("PROGMEM") ? "overFlash" : "overRam",
    location,
    message,
  };
}

/** The usual cause, since a text's size is inferred. The compiler names only the function that all were inlined into. */
function longLocalTexts({ cpp, cppLineSources }: FirmwareSource): MemoryItem[] {
  const texts = cpp.split("\n").flatMap((line, index) => {
    const [, bytes, name] = LOCAL_TEXT.exec(line) ?? [];
    return name === undefined ? [] : [{ name, bytes: Number(bytes), location: cppLineSources?.[index] }];
  });
  return texts.sort((a, b) => b.bytes - a.bytes);
}
