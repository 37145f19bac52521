import { days, digitalOut, setting, sleep, waitUntil } from "tsino";
import { hal } from "../../../packages/dsl/src/hal.ts";

const EXTRA_TASKS = setting("EXTRA_TASKS", 0);

const slept = digitalOut(8);
const gaveUp = digitalOut(9);
let hasSlept = false;

async function idle(ms: number) {
  await sleep(ms);
  console.log(ms);
}

async function wait() {
  await waitUntil(() => hasSlept, days(49));
  gaveUp.high();
}

for (let i = 0; i < EXTRA_TASKS; i++) void idle(2 ** 10 + 10);
void wait();
// The scheduler falls behind by more than the clock's low byte can tell.
for (let i = 0; i < 256; i++) hal.delayMicroseconds(1000);
await sleep(days(49));
hasSlept = true;
slept.high();
