// A fault inside tsino's own code names the line that called it, however many others call the same function.
import { faults } from "../differential/index.ts";

const SHORT_LIST = `import type { List } from "tsino";
const items: List<number, 3> = [];
`;

faults(
  "the second of three calls of a built-in",
  `${SHORT_LIST}for (let i = 0; i < 2; i++) items.push(i);
  for (let i = 0; i < 2; i++) items.push(i + 5); // fault
  items.push(9);
  console.log(items.length);`,
  /full/,
);

faults(
  "a built-in that calls another",
  `${SHORT_LIST}for (let i = 0; i < 2; i++) items.unshift(i);
  items.splice(1, 0, 7);
  console.log(items.length);
  for (let i = 0; i < 2; i++) items.unshift(i); // fault
  items.splice(0, 0, 8);`,
  /full/,
);

faults(
  "a call inside a callback",
  `${SHORT_LIST}const add = (item: number) => {
    items.push(item); // fault
  };
  for (let i = 0; i < 2; i++) items.push(i);
  const source = [1, 2];
  source.forEach(add);
  source.forEach(add);`,
  /full/,
);

faults(
  "a call from one of two tasks",
  `import { sleep } from "tsino";
  ${SHORT_LIST}async function slowly() {
    for (let i = 0; i < 3; i++) { await sleep(30); items.push(i); } // fault
  }
  slowly();
  for (let i = 0; i < 2; i++) { items.push(i); await sleep(5); }`,
  /full/,
);

faults(
  "a line past 255",
  `${SHORT_LIST}for (let i = 0; i < 2; i++) items.push(i);${"\n".repeat(300)}
  for (let i = 0; i < 2; i++) items.push(i); // fault`,
  /full/,
);

for (const line of [9, 10, 100, 109, 255]) {
  faults(
    `line ${line} is written out right`,
    `${SHORT_LIST}${"\n".repeat(line - 3)}for (let i = 0; i < 4; i++) items.push(i); // fault`,
    /full/,
  );
}

const EEPROM = `import { eeprom, sleep } from "tsino";
for (const address of [1, 2]) await eeprom.write(address, 7);
for (const address of [1, 5000]) if (eeprom.read(1) === 0) console.log(eeprom.read(address));
`;

faults(
  "a helper that waits, in a program of one task",
  `${EEPROM}for (const address of [3, 5000]) await eeprom.write(address, 8); // fault`,
  /EEPROM/,
);

faults(
  "a helper that waits, while another task is inside it",
  `${EEPROM}async function save() {
    for (const address of [3, 5000]) await eeprom.write(address, 8); // fault
  }
  save();
  for (const address of [4, 5, 6, 7]) await eeprom.write(address, 9);`,
  /EEPROM/,
);
