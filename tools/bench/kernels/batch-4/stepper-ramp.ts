import { sample, timing } from "../harness.ts";

// Plans the delays of a stepper's trapezoidal move, and runs its coils.
const HALF_STEPS = [0b1000, 0b1100, 0b0100, 0b0110, 0b0010, 0b0011, 0b0001, 0b1001];
const SLOWEST = 6000;
const FASTEST = 1100;
const motor = { position: 0, coils: 0 };

function moveTo(target: number): number {
  const direction = Math.sign(target - motor.position);
  let delay = SLOWEST;
  let ramp = 0;
  let elapsed = 0;
  for (let left = Math.abs(target - motor.position); left > 0; left--) {
    motor.position += direction;
    motor.coils = HALF_STEPS[motor.position & 7];
    elapsed += delay;
    if (left <= ramp) {
      delay = Math.min(SLOWEST, delay + Math.floor((2 * delay) / (4 * ramp - 1)));
      ramp--;
    } else if (delay > FASTEST) {
      ramp++;
      delay -= Math.floor((2 * delay) / (4 * ramp + 1));
    }
  }
  return elapsed;
}

for (let n = 0; n < 8; n++) {
  const target = (sample() >> 3) - 64;
  timing.high();
  const microseconds = moveTo(target);
  timing.low();
  console.log(`${motor.position} ${motor.coils} ${microseconds}`);
}
