import { sample, timing } from "../harness.ts";

// Balls under gravity in a box.
interface Ball {
  x: number;
  y: number;
  vx: number;
  vy: number;
}

const balls: Ball[] = Array.from({ length: 10 }, () => ({
  x: sample(),
  y: sample() >> 1,
  vx: (sample() >> 4) - 32,
  vy: 0,
}));

timing.high();
for (let frame = 0; frame < 50; frame++) {
  for (const ball of balls) {
    ball.vy = Math.min(ball.vy + 2, 60);
    ball.x += ball.vx;
    ball.y += ball.vy;
    if (ball.x < 0 || ball.x > 1023) {
      ball.x = ball.x < 0 ? 0 : 1023;
      ball.vx = -ball.vx;
    }
    if (ball.y > 511) {
      ball.y = 511;
      ball.vy = -((ball.vy * 3) >> 2);
    }
  }
}
timing.low();
for (const { x, y } of balls) console.log(`${x} ${y}`);
