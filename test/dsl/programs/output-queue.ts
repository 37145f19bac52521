import { digitalOut, setting, sleep } from "tsino";
import { hal } from "../../../packages/dsl/src/hal.ts";

const LINES = setting("LINES", 1);
const INTERRUPTS = setting("INTERRUPTS", true);

const printing = digitalOut(8);

async function print() {
  await sleep(5);
  printing.high();
  for (let line = 0; line < LINES; line++) {
    console.log(`${line} is a line of eighty bytes, which takes the port seven milliseconds to send out`);
  }
  hal.enableInterrupts(INTERRUPTS);
  console.log("");
  hal.enableInterrupts(true);
  printing.low();
}

void print();
