import { sample, timing } from "../harness.ts";

// A garage door with one button and a light barrier.
type State = "closed" | "opening" | "open" | "closing";

const inputs = Array.from({ length: 200 }, () => sample() >> 2);
let state: State = "closed";
let position = 0;
let wait = 0;
let reversals = 0;

timing.high();
for (const input of inputs) {
  const pressed = input < 50;
  const blocked = input > 235;
  switch (state) {
    case "closed":
      if (pressed) state = "opening";
      break;
    case "opening":
      if (++position >= 6) {
        state = "open";
        wait = 8;
      }
      break;
    case "open":
      if (blocked) wait = 8;
      else if (pressed || --wait === 0) state = "closing";
      break;
    case "closing":
      if (--position <= 0) state = "closed";
      else if (blocked) {
        state = "opening";
        reversals++;
      }
  }
}
timing.low();
console.log(`${state} ${position} ${reversals}`);
