import { sample, timing } from "../harness.ts";

class MovingAverage {
  private readonly window = new Array<number>(16).fill(0);
  private next = 0;
  private sum = 0;

  add(reading: number): number {
    this.sum += reading - this.window[this.next];
    this.window[this.next] = reading;
    this.next = (this.next + 1) % this.window.length;
    return Math.floor(this.sum / this.window.length);
  }
}

const samples = Array.from({ length: 200 }, sample);
const average = new MovingAverage();
timing.high();
for (let i = 0; i < samples.length; i++) samples[i] = average.add(samples[i]);
timing.low();
for (const reading of samples) console.log(reading);
