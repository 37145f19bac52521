import { sample, timing } from "../harness.ts";

// Draws a reading in a 3 by 5 font on an LED matrix, at any height.
const FONT = [
  [0x1f, 0x11, 0x1f], [0x12, 0x1f, 0x10], [0x1d, 0x15, 0x17], [0x15, 0x15, 0x1f], [0x07, 0x04, 0x1f],
  [0x17, 0x15, 0x1d], [0x1f, 0x15, 0x1d], [0x01, 0x01, 0x1f], [0x1f, 0x15, 0x1f], [0x17, 0x15, 0x1f],
];
const columns = new Uint8Array(16);

function draw(text: string, left: number, top: number): void {
  columns.fill(0);
  let x = left;
  for (const character of text) {
    for (const bits of FONT[character.charCodeAt(0) - 48]) {
      if (x >= 0 && x < columns.length) columns[x] = bits << top;
      x++;
    }
    x++;
  }
}

for (let n = 0; n < 12; n++) {
  const reading = sample() * 9;
  const top = sample() & 3;
  timing.high();
  draw(`${reading}`, 6 - n, top);
  timing.low();
  console.log(columns.join(" "));
}
