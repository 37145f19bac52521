// A fault inside tsino's own code names the line that called it, however many others call the same function.
import { faults } from "../differential/index.ts";

const SHORT_LIST = `import type { List } from "tsino";
const items: List<number, 3> = [];
`;

const VIEW = `const view = new DataView(new Uint8Array([1, 2, 3, 4]).buffer);
for (const offset of [0, 2]) console.log(view.getUint16(offset), view.getUint8(offset));
`;

faults(
  "the second of three calls of a built-in",
  `${VIEW}for (const offset of [3, 4]) console.log(view.getUint8(offset)); // fault
  for (const offset of [1, 5]) console.log(view.getUint8(offset));`,
  /DataView/,
);

faults(
  "a built-in that calls another",
  `${VIEW}for (const offset of [1, 3]) console.log(view.getUint16(offset)); // fault
  for (const offset of [0, 9]) console.log(view.getUint16(offset));`,
  /DataView/,
);

faults(
  "a call inside a callback",
  `${VIEW}const show = (offset: number) => {
    console.log(view.getUint8(offset)); // fault
  };
  [0, 1].forEach(show);
  [3, 4].forEach(show);`,
  /DataView/,
);

faults(
  "a call from one of two tasks",
  `import { sleep } from "tsino";
  ${VIEW}async function slowly() {
    for (const offset of [3, 4]) { await sleep(30); console.log(view.getUint8(offset)); } // fault
  }
  slowly();
  for (const offset of [0, 1, 7]) { await sleep(25); console.log(view.getUint8(offset)); }`,
  /DataView/,
);

faults(
  "a call in the middle of a statement of several lines",
  `${VIEW}for (const offset of [3, 4]) {
    const total =
      offset +
      view.getUint8(offset); // fault
    console.log(total);
  }`,
  /DataView/,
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
