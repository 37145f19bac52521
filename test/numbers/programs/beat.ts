import { days, millis, sleep } from "tsino";

// Neither of these is ever a reading, yet each keeps up with the clock.
let previous = 0;
let next = 0;
let beats = 0;
let ticks = 0;
const start = millis();
for (let day = 0; day < 120; day++) {
  await sleep(days(1));
  if (millis() - previous >= days(2)) {
    previous += days(2);
    beats++;
  }
  if (millis() >= next) {
    next += days(4);
    ticks++;
  }
  const now = millis();
  if (day === 39) console.log(Math.round((now - start) / days(1)), Math.round((start - now) / days(1)));
}
console.log(beats, ticks);
