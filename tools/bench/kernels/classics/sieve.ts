import { timing } from "../harness.ts";

const LIMIT = 1000;
const composite = new Array<boolean>(LIMIT).fill(false);

timing.high();
let primes = 0;
for (let n = 2; n < LIMIT; n++) {
  if (composite[n]) continue;
  primes++;
  for (let multiple = n * 2; multiple < LIMIT; multiple += n) composite[multiple] = true;
}
timing.low();
console.log(primes);
