import { faults } from "../differential/index.ts";

const IMPORTS = 'import { type List, sleep, type Str, type u8, eeprom } from "tsino";\n';
const guarded = (name, source, reason) => faults(name, IMPORTS + source, reason);
const logicOnly = (name, source, reason) => faults(name, IMPORTS + source, reason, { logicOnly: true });

guarded(
  "writing before the start of an array",
  `const cells = new Uint8Array(3);
  for (const index of [0, -1]) {
    cells[index] = 1; // fault
    console.log(cells[0]);
  }`,
  /index -1/,
);

guarded(
  "reading past a List's length, though within its capacity",
  `const list: List<number, 4> = [7];
  for (const index of [1, 3]) {
    list.push(index);
    console.log(list[index]); // fault
  }`,
  /index 3, length 3/,
);

guarded(
  "reading past the end of text",
  `for (const text of ["abc", "a"]) console.log(text.charCodeAt(2)); // fault`,
  /index/,
);

guarded(
  "a full List",
  `const list: List<number, 2> = [];
  for (let i = 0; i < 3; i++) {
    console.log(list.push(i)); // fault
  }`,
  /List is full/,
);

guarded(
  "a full Str",
  `let line: Str<4> = "";
  for (let i = 8; i < 12; i++) {
    line += i; // fault
    console.log(line);
  }`,
  /Str<4>/,
);

guarded(
  "whole-number division by zero",
  "for (const n of [2, 0]) console.log(Math.floor(7 / n)); // fault",
  /division by zero/,
);

guarded(
  "a non-null assertion that is false",
  `const parts = [{ id: 1 }, { id: 2 }];
  for (const id of [1, 3]) {
    const part = parts.find((part) => part.id === id)!;
    console.log(part.id); // fault
  }`,
  /missing/,
);

guarded(
  "an offset outside a DataView",
  `const view = new DataView(new ArrayBuffer(4));
  for (const offset of [2, 3]) console.log(view.getUint16(offset)); // fault`,
  /DataView/,
);

guarded(
  "an address outside the EEPROM",
  "for (const address of [1023, 1024]) console.log(eeprom.read(address)); // fault",
  /EEPROM/,
);

guarded(
  "more runs of a task than it has slots",
  `/** @tasks 2 */
  async function beep(n: number) { await sleep(50); console.log(n); }
  for (let n = 0; n < 3; n++) {
    void beep(n); // fault
  }`,
  /task|running/,
);

logicOnly(
  "leaving a declared size",
  `let level: u8 = 250;
  for (let i = 0; i < 9; i++) {
    level++; // fault
    console.log(level);
  }`,
  /u8.*256/,
);

logicOnly(
  "a fraction in a declared whole number",
  `for (const n of [4, 5]) {
    const half: u8 = n / 2; // fault
    console.log(half);
  }`,
  /u8.*2\.5/,
);

guarded(
  "passing 2⁵³",
  `let n = 1;
  while (n !== 0) {
    n *= 3; // fault
    console.log(n);
  }`,
  /2⁵³.*f64/,
);
