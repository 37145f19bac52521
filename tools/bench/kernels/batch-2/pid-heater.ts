import { sample, timing } from "../harness.ts";

// A fixed-point PID loop with anti-windup drives a model of a heater.
const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

class Pid {
  private integral = 0;
  private previous = 0;

  constructor(private readonly kp: number, private readonly ki: number, private readonly kd: number) {}

  update(error: number): number {
    this.integral = clamp(this.integral + error, -4000, 4000);
    const drive = this.kp * error + this.ki * this.integral + this.kd * (error - this.previous);
    this.previous = error;
    return clamp(drive >> 6, 0, 255);
  }
}

const pid = new Pid(90, 4, 40);
const target = 400 + (sample() >> 2);
let temperature = 200;
for (let tick = 0; tick < 80; tick++) {
  const measured = temperature + (sample() >> 7) - 4;
  timing.high();
  const power = pid.update(target - measured);
  timing.low();
  temperature += (power >> 2) - (temperature >> 4);
  console.log(power);
}
