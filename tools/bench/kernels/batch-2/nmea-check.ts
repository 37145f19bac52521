import { readLine, timing } from "../harness.ts";

// Checks a GPS sentence and takes the number of satellites from it.
const HEX = "0123456789ABCDEF";

function satellites(sentence: string): number {
  const star = sentence.indexOf("*");
  if (!sentence.startsWith("$") || star < 0) return -1;
  let sum = 0;
  for (let i = 1; i < star; i++) sum ^= sentence.charCodeAt(i);
  if (sentence.slice(star + 1) !== HEX[sum >> 4] + HEX[sum & 15]) return -2;
  if (!sentence.startsWith("$GPGGA,")) return -3;
  const fields = sentence.slice(0, star).split(",");
  if (fields.length < 8) return -4;
  const count = parseInt(fields[7].slice(0, 2), 10);
  return count > 0 ? count : 0;
}

for (let line = readLine(); line !== ""; line = readLine()) {
  timing.high();
  const result = satellites(line);
  timing.low();
  console.log(result);
}
