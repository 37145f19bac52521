// The loser of each race is still asleep, or just due, when the next race takes its place.
import { millis, setting, sleep } from "tsino";

const EXTRA_TASKS = setting("EXTRA_TASKS", 0);

async function idle() {
  await sleep(1000);
  console.log("idle");
}

for (let i = 0; i < EXTRA_TASKS; i++) void idle();
const start = millis();
for (const [first, second] of [
  [10, 42],
  [10, 10],
  [50, 20],
  [30, 30],
  [40, 60],
]) {
  await Promise.race([sleep(first), sleep(second)]);
  console.log(Math.round((millis() - start) / 10));
}
