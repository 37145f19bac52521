import { A0, analogIn } from "tsino";

class Lap {
  constructor(
    readonly start: number,
    readonly middle: number,
    readonly end: number,
  ) {}
}

const ramp = analogIn(A0);

function level(): number {
  return ramp.read();
}

const laps = Array.from({ length: 2 }, () => new Lap(level() % 1000, level() % 1000, level() % 1000));
for (const { start, middle, end } of laps) console.log(start <= middle && middle <= end ? "in order" : "out of order");
