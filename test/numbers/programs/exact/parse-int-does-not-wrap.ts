import { millis } from "tsino";

const more = millis() > 60_000 ? "0" : ""; // empty, but unknown at build time
for (const text of [`4294967397${more}`, `1766309829123${more}`]) {
  const level = Number.parseInt(text, 10);
  console.log(level >= 0 && level <= 2_000_000_000 ? `accepted ${level}` : "out of range");
}
