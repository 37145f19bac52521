import { sample, timing } from "../harness.ts";

// Consistent Overhead Byte Stuffing of a short packet.
function encode(packet: Uint8Array, frame: Uint8Array): number {
  let codeAt = 0;
  let length = 1;
  for (const byte of packet) {
    if (byte === 0) {
      frame[codeAt] = length - codeAt;
      codeAt = length++;
    } else {
      frame[length++] = byte;
    }
  }
  frame[codeAt] = length - codeAt;
  frame[length++] = 0;
  return length;
}

const packet = new Uint8Array(48);
const frame = new Uint8Array(50);
for (let n = 0; n < 6; n++) {
  for (let i = 0; i < packet.length; i++) {
    const value = sample();
    packet[i] = value < 200 ? 0 : value & 0xff;
  }
  timing.high();
  const length = encode(packet, frame);
  timing.low();
  for (let i = 0; i < length; i++) console.log(frame[i]);
}
