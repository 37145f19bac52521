import { sample, timing } from "../harness.ts";

// Decodes NEC infrared frames from the lengths of their gaps, in microseconds.
const gaps = new Uint16Array(32);
const near = (value: number, nominal: number): boolean => Math.abs(value - nominal) <= nominal / 4;

function decode(): { address: number; command: number } | null {
  let frame = 0;
  for (let bit = 0; bit < 32; bit++) {
    if (near(gaps[bit], 1688)) frame |= 1 << bit;
    else if (!near(gaps[bit], 560)) return null;
  }
  const command = (frame >>> 16) & 0xff;
  if ((command ^ (frame >>> 24)) !== 0xff) return null;
  return { address: frame & 0xffff, command };
}

for (let n = 0; n < 10; n++) {
  const address = sample();
  const key = sample() >> 2;
  const sent = address | (key << 16) | (~key << 24);
  for (let bit = 0; bit < 32; bit++) gaps[bit] = ((sent >>> bit) & 1 ? 1560 : 418) + (sample() >> 2);
  timing.high();
  const result = decode();
  timing.low();
  console.log(result ? `${result.address} ${result.command}` : "noise");
}
