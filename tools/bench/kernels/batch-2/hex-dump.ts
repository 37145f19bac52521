import { sample, timing } from "../harness.ts";

// Formats memory as rows of a hex dump.
const memory = Uint8Array.from({ length: 64 }, () => sample() & 0xff);
const hex = (value: number, width: number): string => value.toString(16).padStart(width, "0");

function row(address: number): string {
  let bytes = "";
  let letters = "";
  for (let i = 0; i < 8; i++) {
    const byte = memory[address + i];
    bytes += `${hex(byte, 2)} `;
    letters += byte >= 32 && byte < 127 ? String.fromCharCode(byte) : ".";
  }
  return `${hex(address, 4)}: ${bytes}|${letters}|`;
}

for (let address = 0; address < memory.length; address += 8) {
  timing.high();
  const text = row(address);
  timing.low();
  console.log(text);
}
