import { clamp } from "tsino";
import { sample, timing } from "../harness.ts";

/** The gains are in 256ths. */
class Pid {
  private integral = 0;
  private lastError = 0;

  update(target: number, measured: number): number {
    const error = target - measured;
    this.integral = clamp(this.integral + error, -8000, 8000);
    const output = (error * 300 + this.integral * 12 + (error - this.lastError) * 90) >> 8;
    this.lastError = error;
    return clamp(output, 0, 255);
  }
}

const samples = Array.from({ length: 200 }, sample);
const outputs = new Array<number>(200).fill(0);
const pid = new Pid();
timing.high();
for (let i = 0; i < samples.length; i++) outputs[i] = pid.update(540, samples[i]);
timing.low();
for (const output of outputs) console.log(output);
