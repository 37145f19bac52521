import { sample, timing } from "../harness.ts";

// A lift keeps its direction for as long as there are calls ahead.
enum Direction { Idle, Up, Down }

class Lift {
  readonly calls = new Array<boolean>(8).fill(false);
  floor = 0;
  direction = Direction.Idle;
  private doorTicks = 0;

  tick(): void {
    if (this.doorTicks > 0) {
      this.doorTicks--;
    } else if (this.calls[this.floor]) {
      this.calls[this.floor] = false;
      this.doorTicks = 2;
    } else {
      const above = this.calls.some((called, floor) => called && floor > this.floor);
      const below = this.calls.some((called, floor) => called && floor < this.floor);
      if (above && (this.direction !== Direction.Down || !below)) {
        this.direction = Direction.Up;
        this.floor++;
      } else if (below) {
        this.direction = Direction.Down;
        this.floor--;
      } else {
        this.direction = Direction.Idle;
      }
    }
  }
}

const lift = new Lift();
for (let n = 0; n < 120; n++) {
  const button = sample();
  if (button < 200) lift.calls[button % 8] = true;
  timing.high();
  lift.tick();
  timing.low();
  console.log(`${lift.floor} ${lift.direction}`);
}
