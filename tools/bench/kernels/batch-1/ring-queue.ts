import { sample, timing } from "../harness.ts";

// A ring buffer between a bursty producer and a steady consumer.
class Ring {
  private readonly items = new Uint16Array(16);
  private head = 0;
  size = 0;
  dropped = 0;

  push(value: number): void {
    if (this.size === this.items.length) this.dropped++;
    else this.items[(this.head + this.size++) % this.items.length] = value;
  }

  shift(): number | undefined {
    if (this.size === 0) return undefined;
    const value = this.items[this.head];
    this.head = (this.head + 1) % this.items.length;
    this.size--;
    return value;
  }
}

const events = Array.from({ length: 120 }, () => sample());
const ring = new Ring();
let digest = 0;
timing.high();
for (const event of events) {
  if (event < 640) ring.push(event);
  else digest = (digest * 3 + (ring.shift() ?? 0)) & 0xffff;
}
timing.low();
console.log(`${digest} ${ring.size} ${ring.dropped}`);
