import { sample, timing } from "../harness.ts";

function crc16(bytes: Uint8Array): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  }
  return crc;
}

const frame = new Uint8Array(200);
for (let i = 0; i < frame.length; i++) frame[i] = sample();
timing.high();
const crc = crc16(frame);
timing.low();
console.log(crc);
