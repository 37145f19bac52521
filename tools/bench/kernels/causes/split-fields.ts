// Text that is split into fields.
import { readLine, timing } from "../harness.ts";

for (let line = readLine(); line !== ""; line = readLine()) {
  timing.high();
  let longest = 0;
  for (const part of line.split(":")) longest = Math.max(longest, part.length);
  timing.low();
  console.log(longest);
}
