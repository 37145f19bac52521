import { sample, timing } from "../harness.ts";

// Which EEPROM pages are cached: a list with the most recently used first.
const cached = new Array<number>(8).fill(-1);
let hits = 0;

function touch(page: number): void {
  const at = cached.indexOf(page);
  if (at >= 0) {
    hits++;
    cached.splice(at, 1);
  } else {
    cached.pop();
  }
  cached.unshift(page);
}

const pages = Array.from({ length: 100 }, () => sample() >> 6);
timing.high();
pages.forEach((page) => touch(page));
timing.low();
console.log(`${hits}: ${cached.join(",")}`);
