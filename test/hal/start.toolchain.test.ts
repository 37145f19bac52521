import { describe, expect, test } from "vitest";
import { EMULATED, emulate } from "./emulate.ts";
import { buildForAvr } from "./sketch.ts";
import { wholeHal } from "./whole-hal.ts";

/** Each jump to a handler before the first code, as "address name". */
function vectorsOf(disassembly) {
  const table = disassembly.split("<__vectors>:\n")[1].split(/\n\w+ </)[0];
  return Array.from(table.matchAll(/^ *(\w+):.*<(__vector_\d+)>$/gm), ([, address, name]) => `${address} ${name}`);
}

describe.each(EMULATED)("%s", (board) => {
  test("has each handler's vector where the C library puts it", () => {
    const [own, stock] = [false, true].map((startFiles) =>
      vectorsOf(buildForAvr(wholeHal(board, { multitask: true, startFiles })).disassembly),
    );
    expect(own).toEqual(stock);
    expect(own.length).toBeGreaterThanOrEqual(5);
  });

  test.each([false, true])("sets up variables and the stack, with start files %s", async (startFiles) => {
    const declarations = "volatile int16_t given = -1234; volatile int16_t zeroed;";
    const body = "const uint16_t used = RAMEND - SP; print(given); print(zeroed); print(used < 8);";
    const { engine, printed } = emulate({ board, startFiles, declarations, body });
    // As a bootloader might leave them: the registers, the stack pointer's low byte and the RAM.
    engine.memory.fill(0x55, 0, 32);
    engine.memory[0x5d] = 0x10;
    engine.memory.fill(0x55, board === "atmega8" ? 0x60 : board === "uno" ? 0x100 : 0x200);
    expect(await printed()).toEqual([-1234, 0, 1]);
  });
});
