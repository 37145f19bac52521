import { A0, A1, analogIn, sleep } from "tsino";
import { pick as left } from "./left/table.ts";
import { pick as right } from "./right/table.ts";

const leftDial = analogIn(A0);
const rightDial = analogIn(A1);

while (true) {
  console.log(left(leftDial.read()), right(rightDial.read()));
  await sleep(10);
}
