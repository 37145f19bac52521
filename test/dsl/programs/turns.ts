// Tasks that note their turns, and print them at the end. Few and many tasks have different schedulers on the board.
import { type List, setting, sleep, waitUntil } from "tsino";

// The turns of one instant must fit in a millisecond, or the deadlines that follow would differ.
const WORKERS = setting("WORKERS", 2);

const turns: List<number, 120> = [];
let turnsLeft = 120;
let round = 0;

/** An even worker sleeps. An odd one waits for the next round, or gives up first. */
async function work(id: number) {
  for (let step = 0; turnsLeft > 0; step = (step + 1) & 3) {
    const ms = 32 * (1 + ((id * 5 + step * 3) & 3));
    if ((id & 1) === 0 || (step & 3) === 2) await sleep(ms);
    else {
      const seen = round;
      if (!(await waitUntil(() => round !== seen, ms - 16))) await sleep(16);
    }
    if (turnsLeft === 0) return;
    turnsLeft--;
    turns.push(id);
  }
}

for (let id = 0; id < WORKERS; id++) void work(id);
while (turnsLeft > 0) {
  await sleep(64);
  round = (round + 1) & 255;
}
for (const id of turns) console.log(id);
