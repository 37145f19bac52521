import { millis, sleep } from "tsino";

const peers = [1, 2, 3].map((id) => ({ id, seen: 0 }));
for (const i of [1, 2, 0]) {
  await sleep(10);
  peers[i].seen = millis();
}
console.log(
  peers
    .toSorted((a, b) => a.seen - b.seen)
    .map((peer) => peer.id)
    .join(),
);
