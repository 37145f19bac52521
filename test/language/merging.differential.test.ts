// Instances that come out alike become one function. Each must still act on its own state, and fault at its own line.
import { faults, sameAsNode } from "../differential/index.ts";

const METER = `class Meter {
    level = 0; peak = 0; steps = 0; rising = false; history = new Uint8Array(4);
    constructor(readonly limit: number, readonly scale: number) {}
    take(n: number): number {
      const before = this.level;
      this.level = (this.level + n) & 1023;
      this.rising = this.level > before;
      if (this.level > this.limit) this.level = this.limit;
      if (this.level > this.peak) this.peak = this.level;
      this.history[this.steps] = this.level;
      this.steps = (this.steps + 1) & 3;
      console.log(this.rising, this.peak, this.history[0], Math.floor(this.level / this.scale));
      return this.level;
    }
  }`;

sameAsNode(
  "objects that share a method keep their own fields and constants",
  `${METER}
  const a = new Meter(300, 3), b = new Meter(400, 3), c = new Meter(500, 3);
  b.peak = 290;
  for (const n of [200, 150, 900, 7, 255]) console.log(a.level + a.take(n) + a.level, b.take(a.level), b.peak, c.take(b.take(n)));`,
);

sameAsNode(
  "instances with different divisors stay apart",
  `${METER}
  const a = new Meter(300, 3), b = new Meter(300, 7);
  for (const n of [200, 150, 900]) console.log(a.take(n), b.take(n));`,
);

sameAsNode(
  "one object may be both arguments of a shared function",
  `function pour(from: { amount: number }, to: { amount: number }): void {
    for (let i = 0; i < 3; i++) {
      const half = from.amount >> 1;
      from.amount = (from.amount - half) & 255;
      to.amount = (to.amount + half + i) & 255;
      console.log(half, from.amount, to.amount, from.amount > to.amount);
    }
  }
  const a = { amount: 200 }, b = { amount: 10 }, c = { amount: 77 }, d = { amount: 1 };
  pour(a, b); pour(b, a); pour(c, c); pour(d, d); pour(c, d);
  console.log(a.amount, b.amount, c.amount, d.amount);`,
);

sameAsNode(
  "the tasks of several objects run side by side",
  `import { sleep } from "tsino";
  class Ramp {
    level = 0; target = 0; running = false;
    constructor(readonly pause: number) {}
    async go(target: number): Promise<void> {
      this.target = target;
      if (!this.running) void this.step();
      while (this.level !== this.target) await sleep(101);
    }
    /** @tasks 1 */
    async step(): Promise<void> {
      this.running = true;
      while (this.level !== this.target) {
        await sleep(this.pause);
        this.level = (this.level < this.target ? this.level + 1 : this.level - 1) & 15;
        console.log(this.pause, this.level);
      }
      this.running = false;
    }
  }
  const a = new Ramp(130), b = new Ramp(170), c = new Ramp(230);
  for (const n of [3, 1]) { void a.go(n); void b.go(n); await c.go(n); await sleep(500); }`,
);

faults(
  "a fault in a shared library function names the line of its own call",
  `const first = new Uint8Array(4), second = new Uint8Array(4);
  const a = new DataView(first.buffer), b = new DataView(second.buffer);
  for (const n of [0, 1]) {
    a.setUint32(n - n, n * 70000);
    console.log(a.getUint32(n >> 1), a.getUint16(n));
    console.log(b.getUint16(n * 3)); // fault
  }`,
  /outside the DataView/,
);
