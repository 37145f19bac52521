import { sample, timing } from "../harness.ts";

// Fills triangles on a 24 by 16 display, by their edge functions.
interface Point {
  x: number;
  y: number;
}

const STRIDE = 3;
const screen = new Uint8Array(STRIDE * 16);
const edge = (a: Point, b: Point, x: number, y: number): number => (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x);
const anywhere = (): Point => ({ x: sample() % 24, y: sample() % 16 });

function invert(a: Point, b: Point, c: Point): void {
  if (edge(a, b, c.x, c.y) < 0) [b, c] = [c, b];
  const left = Math.min(a.x, b.x, c.x);
  const right = Math.max(a.x, b.x, c.x);
  const bottom = Math.max(a.y, b.y, c.y);
  for (let y = Math.min(a.y, b.y, c.y); y <= bottom; y++) {
    for (let x = left; x <= right; x++) {
      if (edge(a, b, x, y) >= 0 && edge(b, c, x, y) >= 0 && edge(c, a, x, y) >= 0) {
        screen[y * STRIDE + (x >> 3)] ^= 1 << (x & 7);
      }
    }
  }
}

for (let n = 0; n < 6; n++) {
  const a = anywhere();
  const b = anywhere();
  const c = anywhere();
  timing.high();
  invert(a, b, c);
  timing.low();
}
for (const byte of screen) console.log(byte);
