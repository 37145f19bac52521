import { sample, timing } from "../harness.ts";

// Ranks the beacons heard lately by signal strength.
interface Beacon {
  id: number;
  rssi: number;
  age: number;
}

for (let scan = 0; scan < 4; scan++) {
  const beacons: Beacon[] = Array.from({ length: 16 }, (_, id) => ({ id, rssi: -30 - (sample() >> 4), age: sample() >> 4 }));
  timing.high();
  const best = beacons
    .filter(({ age, rssi }) => age < 48 && rssi > -90)
    .sort((a, b) => b.rssi - a.rssi || a.age - b.age)
    .slice(0, 5);
  timing.low();
  for (const { id, rssi } of best) console.log(`${id} ${rssi}`);
}
