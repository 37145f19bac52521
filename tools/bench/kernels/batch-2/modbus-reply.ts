import { sample, timing } from "../harness.ts";

// Answers Modbus RTU "read holding registers" requests.
const registers = Uint16Array.from({ length: 24 }, () => sample() * 64);

function crc16(bytes: number[]): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  }
  return crc;
}

function answer(start: number, count: number): number[] {
  const reply = [17];
  if (start + count > registers.length) {
    reply.push(0x83, 2);
  } else {
    reply.push(3, count * 2);
    for (let i = 0; i < count; i++) reply.push(registers[start + i] >> 8, registers[start + i] & 0xff);
  }
  const crc = crc16(reply);
  reply.push(crc & 0xff, crc >> 8);
  return reply;
}

for (let n = 0; n < 10; n++) {
  const start = sample() % 24;
  const count = 1 + (sample() & 7);
  timing.high();
  const reply = answer(start, count);
  timing.low();
  console.log(reply.join(" "));
}
