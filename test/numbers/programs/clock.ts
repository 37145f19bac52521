import { micros, millis, sleep, type u32 } from "tsino";

/** To the nearest tenth of a second, so that the time that work takes does not show. */
const tenths = (ms: number): number => Math.round(ms / 100);

const first = millis();
const firstMicros = micros();
const deadline = first + 450;
const cutoff: u32 = first - 1000;
const stamps = new Uint32Array(1);
const peers = [1, 2, 3].map((id) => ({ id, seen: 0 }));
const watch = { time: 0 };
let never = Number.NEGATIVE_INFINITY;
let unset = -1;
stamps[0] = first;
watch.time = millis();

for (const index of [1, 2, 0]) {
  await sleep(100);
  peers[index].seen = millis();
  if (index === 1 && millis() - never > 5000) never = millis();
  if (index === 1 && unset < 0) unset = millis();
}
const last = millis();

const order = peers.toSorted((a, b) => a.seen - b.seen).map(({ id }) => id);
console.log("order", order.join());
console.log("between", tenths(last - first), tenths(first - last), first < last, last <= first);
console.log("latest", tenths(Math.max(first, last) - Math.min(first, last)));
console.log("stored", tenths(millis() - stamps[0]), tenths(millis() - cutoff), tenths((micros() - firstMicros) / 1000));
console.log("sentinels", tenths(millis() - never), tenths(millis() - unset));
console.log("deadline", millis() < deadline, deadline - millis() > 0);
while (millis() < deadline) await sleep(50);
console.log("passed", millis() >= deadline, Math.max(0, deadline - millis()));
watch.time = millis() - watch.time;
console.log("duration", watch.time > 400, watch.time - 1000 < 0);
