import { sample, timing } from "../harness.ts";

// Shots against invaders, by their bounding boxes.
class Box {
  alive = true;

  constructor(public x: number, public y: number, readonly width: number, readonly height: number) {}

  overlaps(other: Box): boolean {
    return (
      this.x < other.x + other.width && other.x < this.x + this.width &&
      this.y < other.y + other.height && other.y < this.y + this.height
    );
  }
}

const invaders = Array.from({ length: 12 }, () => new Box(sample() >> 3, sample() >> 5, 11, 8));
const shots = Array.from({ length: 8 }, () => new Box(sample() >> 3, 48 + (sample() >> 6), 2, 4));
let score = 0;

timing.high();
for (let frame = 0; frame < 20; frame++) {
  for (const invader of invaders) invader.x += frame < 10 ? 1 : -1;
  for (const shot of shots) {
    if (!shot.alive) continue;
    shot.y -= 3;
    const victim = invaders.find((invader) => invader.alive && invader.overlaps(shot));
    if (victim) {
      victim.alive = false;
      score += 50 - victim.y;
    }
    if (victim || shot.y < 3) shot.alive = false;
  }
}
timing.low();
console.log(`${score} ${invaders.map(({ alive }) => (alive ? "W" : ".")).join("")}`);
