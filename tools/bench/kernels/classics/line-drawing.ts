import { sample, timing } from "../harness.ts";

const WIDTH = 128;
const HEIGHT = 64;
const pixels = new Uint8Array((WIDTH * HEIGHT) / 8);

function drawPixel(x: number, y: number): void {
  if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT) pixels[x + (y >> 3) * WIDTH] |= 1 << (y & 7);
}

function drawLine(x0: number, y0: number, x1: number, y1: number): void {
  const dx = Math.abs(x1 - x0);
  const dy = Math.abs(y1 - y0);
  const stepX = x0 < x1 ? 1 : -1;
  const stepY = y0 < y1 ? 1 : -1;
  let error = dx - dy;
  let [x, y] = [x0, y0];
  for (let left = Math.max(dx, dy); left >= 0; left--) {
    drawPixel(x, y);
    const twice = error * 2;
    if (twice > -dy) {
      error -= dy;
      x += stepX;
    }
    if (twice < dx) {
      error += dx;
      y += stepY;
    }
  }
}

const ends = Array.from({ length: 80 }, () => sample() >> 3);
timing.high();
for (let i = 0; i < ends.length; i += 4) drawLine(ends[i], ends[i + 1] >> 1, ends[i + 2], ends[i + 3] >> 1);
timing.low();
for (const byte of pixels) console.log(byte);
