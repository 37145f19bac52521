import { sample, timing } from "../harness.ts";

const samples = Array.from({ length: 100 }, sample);

timing.high();
let checksum = 0;
for (const reading of samples) {
  const text = `${Math.floor(reading / 10)}.${reading % 10}`;
  for (let i = 0; i < text.length; i++) checksum = (checksum * 3 + text.charCodeAt(i)) & 0xffff;
}
timing.low();
console.log(checksum);
