import { readLine, timing } from "../harness.ts";

// Wraps a message for a display of sixteen columns, centring each row.
const COLUMNS = 16;

function centre(row: string): string {
  return row.padStart((COLUMNS + row.length) >> 1).padEnd(COLUMNS);
}

for (let message = readLine(); message !== ""; message = readLine()) {
  let at = 0;
  while (at < message.length) {
    timing.high();
    let end = Math.min(at + COLUMNS, message.length);
    if (end < message.length) {
      const space = message.lastIndexOf(" ", end);
      if (space > at) end = space;
    }
    const row = centre(message.slice(at, end).trim());
    at = message.charAt(end) === " " ? end + 1 : end;
    timing.low();
    console.log(`[${row}]`);
  }
}
