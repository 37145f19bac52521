import { expect, test } from "vitest";
import { buildForAvr } from "./sketch.ts";
import { wholeHal } from "./whole-hal.ts";

/** The mnemonics that `statement` compiles to. */
function instructionsOf(statement, options) {
  const declarations = `extern "C" __attribute__((used)) void probe(uint8_t value) { (void)value; ${statement} }`;
  const { disassembly } = buildForAvr({ ...options, declarations, body: 'asm volatile("call probe");' });
  const listing = disassembly.split("<probe>:\n")[1].split("\n\n")[0];
  return listing.split("\n").map((line) => line.split("\t")[2]);
}

test.each(["nano", "mega2560", "atmega8"])("the whole HAL builds for %s with no warning or indirect jump", (board) => {
  const { disassembly } = buildForAvr(wholeHal(board, { multitask: true, baud: 9600 }));
  expect(disassembly).toMatch(/\treti/);
  expect(disassembly).not.toMatch(/\te?i(call|jmp)|malloc/);
});

test("a write to a constant pin is one instruction", () => {
  expect(instructionsOf("hal::digitalWrite(13, true);", { pins: { output: [13] } })).toEqual(["sbi", "ret"]);
});

test("a write to one of the Mega's far ports holds interrupts off", () => {
  const instructions = instructionsOf("hal::digitalWrite(6, false);", { board: "mega2560", pins: { output: [6] } });
  expect(instructions.join(" ")).toMatch(/^in cli (ldi )*lds? andi sts? out ret$/);
});

test("a constant PWM pin is one store", () => {
  expect(instructionsOf("hal::pwmWrite(3, value);", { pins: { pwm: [3] } })).toEqual(["sts", "ret"]);
});

test("a constant SPI configuration is two stores", () => {
  expect(instructionsOf("hal::spiConfigure(8000000, 0, false);")).toEqual(["ldi", "out", "ldi", "out", "ret"]);
});

test("printing takes RAM only beside other tasks or input, and no more than one burst needs", () => {
  const ram = (options, silent = "") =>
    buildForAvr({ ...options, body: `${silent} print(1);` }).ram - buildForAvr({ ...options, body: silent }).ram;
  expect(ram({ baud: 9600 })).toBe(0);
  expect(ram({ multitask: true })).toBe(82);
  expect(ram({ multitask: true, outputBurst: 20 })).toBe(21);
  expect(ram({ multitask: true, outputBurst: 6 })).toBe(0);
  expect(ram({ multitask: true, outputBurst: 6, baud: 9600 })).toBe(7);
  expect(ram({}, "hal::serialRead();")).toBe(82);
});
