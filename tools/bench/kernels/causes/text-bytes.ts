// Text that is read and built a byte at a time.
import { readLine, timing } from "../harness.ts";

for (let line = readLine(); line !== ""; line = readLine()) {
  timing.high();
  const value = parseInt(line.slice(line.indexOf("=") + 1), 10) || 0;
  timing.low();
  console.log(value);
}
