import { sample, timing } from "../harness.ts";

// Bresenham lines into a paged 32 by 32 display buffer.
const WIDTH = 32;
const screen = new Uint8Array(WIDTH * 4);

function line(x: number, y: number, toX: number, toY: number): void {
  const dx = Math.abs(toX - x);
  const dy = -Math.abs(toY - y);
  const stepX = x < toX ? 1 : -1;
  const stepY = y < toY ? 1 : -1;
  let error = dx + dy;
  while (true) {
    screen[(y >> 3) * WIDTH + x] |= 1 << (y & 7);
    if (x === toX && y === toY) return;
    const twice = 2 * error;
    if (twice >= dy) {
      error += dy;
      x += stepX;
    }
    if (twice <= dx) {
      error += dx;
      y += stepY;
    }
  }
}

for (let n = 0; n < 16; n++) {
  const [x0, y0, x1, y1] = [sample() >> 5, sample() >> 5, sample() >> 5, sample() >> 5];
  timing.high();
  line(x0, y0, x1, y1);
  timing.low();
}
for (const byte of screen) console.log(byte);
