// What docs/language.md lists under "Differences from JavaScript", where the difference is not a fault.
import { prints } from "../differential/index.ts";

prints(
  "fractions are 32-bit floats, and constants are folded as doubles",
  `for (const n of [1, 2]) console.log(n / 3, n / 1024, (n / 3).toFixed(9));
  for (const tenth of [0.1, 1]) console.log(tenth + 0.2 === 0.3);
  console.log(0.1 + 0.2 === 0.3);`,
  ["0.3333333 0.0009765625 0.333333343", "0.6666667 0.001953125 0.666666687", "true", "false", "false"],
);

prints("there is no negative zero", "for (const n of [0, 1]) console.log(-n, Math.round(-n / 4), 1 / -n);", [
  "0 0 Infinity",
  "-1 0 -1",
]);

prints(
  "text is bytes, and case and spaces are ASCII's",
  `for (const text of ["\\u00a0é", "a"]) {
    console.log(text.length, text.charCodeAt(0), text.trim().length, text.toUpperCase() === text);
  }`,
  ["4 194 4 true", "1 97 1 false"],
);

prints(
  "Math.random gives the same numbers after every reset",
  "for (let i = 0; i < 2; i++) console.log(Math.floor(Math.random() * 256));",
  ["225", "139"],
);

prints(
  "an await that has nothing to wait for does not give way",
  `async function task() { console.log("a"); await 0; console.log("b"); }
  void task();
  console.log("c");`,
  ["a", "b", "c"],
);

prints(
  "an index that the program is ready to miss gives undefined",
  `const table = [7, 8];
  for (const i of [1, 2]) {
    const item: number | undefined = table[i];
    console.log(item, table[i] ?? 0, table[i] === undefined, table[i]?.toFixed(), table.at(i));
  }`,
  ["8 8 false 8 8", "undefined 0 true undefined undefined"],
);
