import { sample, timing } from "../harness.ts";

// Formats an uptime and a load for a status display.
const two = (value: number): string => String(value).padStart(2, "0");

function uptime(seconds: number): string {
  const days = Math.floor(seconds / 86400);
  const hours = Math.floor(seconds / 3600) % 24;
  const minutes = Math.floor(seconds / 60) % 60;
  const clock = `${two(hours)}:${two(minutes)}:${two(seconds % 60)}`;
  return days > 0 ? `${days} day${days === 1 ? "" : "s"}, ${clock}` : clock;
}

for (let n = 0; n < 12; n++) {
  const seconds = sample() * sample();
  const load = sample();
  timing.high();
  const text = `up ${uptime(seconds)} load ${Math.floor(load / 100)}.${two(load % 100)}`;
  timing.low();
  console.log(text);
}
