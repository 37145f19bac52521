// Whole numbers are exact up to 2⁵³, wherever they come from and whatever they meet.
import { readdirSync, readFileSync } from "node:fs";
import { faults, sameAsNode } from "../differential/index.ts";

const folder = new URL("fixtures/exact/", import.meta.url);
for (const name of readdirSync(folder).sort()) sameAsNode(name, readFileSync(new URL(name, folder), "utf8"));

sameAsNode(
  "a total of large steps passes 32 bits, and a product of a counter too",
  `const meter = { total: 0, count: 0 };
  function add(amount: number) { meter.total += amount; meter.count++; }
  for (let i = 0; i < 3000; i++) add(6_000_000 + (i & 255));
  console.log(meter.total, Math.floor(meter.total / meter.count), meter.total.toString(16), -meter.total % 11);
  console.log(meter.count * 1000 * 1000 * 1000, meter.count * 60, [4e9, 4e9, 1].reduce((a, b) => a + b, 0));`,
);

sameAsNode(
  "hashes and generators that pass 2⁵³ round as in JavaScript",
  `let hash = 2166136261;
  for (const byte of [1, 2, 3, 200]) hash = ((hash ^ byte) * 16777619) >>> 0;
  let seed = 42;
  const next = () => (seed = (seed * 1103515245 + 12345) % 2147483648);
  let mixed = 7;
  for (let i = 0; i < 3; i++) mixed = (mixed * 2654435761) >>> 0;
  console.log(hash, next(), next(), next(), mixed);`,
);

sameAsNode(
  "a back-off that doubles without end is cut by its limit",
  `for (let attempts = 0; attempts < 1100; attempts += 213) console.log(Math.min(1000 * 2 ** attempts, 60000));`,
);

sameAsNode(
  "text of any length parses, and compares rightly",
  `for (const text of ["-7", "99999999999999999999999", "-99999999999999999999", "x", "", "0x1F", " 1e3 ", "9007199254740991"]) {
    const n = parseInt(text);
    console.log(Number.isInteger(n), Number.isSafeInteger(n), Math.abs(n) > 1e15 ? "large" : n, Math.min(Math.max(n, -9), 100));
    console.log(Number(text), parseFloat(text));
  }`,
);

sameAsNode(
  "division by zero gives what a test or a bit operator expects",
  `for (const [a, b] of [[7, 0], [0, 0], [-3, 0], [9, 2]]) {
    const quotient = Math.floor(a / b) * 2;
    console.log((a / b) | 0, quotient || -1, quotient === Infinity, Number.isNaN(a % b));
  }`,
);

sameAsNode(
  "a whole number shares a union, a field and a function with fractions",
  `type Setting = { value: number | string };
  const twice = (n: number) => n * 2;
  const setting: Setting = { value: "none" };
  for (const n of [0.25, 16777217, 3]) {
    setting.value = twice(n) + 1;
    console.log(setting.value, JSON.stringify(setting));
  }`,
);

faults(
  "a parsed number past 2⁵³ cannot be computed with",
  `for (const text of ["12", "99999999999999999999"]) {
    console.log(parseInt(text) % 10); // fault
  }`,
  /parsed is past 2⁵³/,
);

faults(
  "a product with no proved bound is checked",
  `let n = 3;
  while (n !== 0) {
    n = n * n; // fault
    console.log(n);
  }`,
  /2⁵³.*f64/,
);

for (const [name, sign, step] of [
  ["sum", "", "n + 1"],
  ["difference", "-", "n - 1"],
  ["product", "", "n * 2"],
]) {
  faults(
    `a ${name} that was given 32 bits is checked`,
    `// Nothing bounds the quotient, and it is 2³¹ - 128.
    for (const divisor of [1 / 16, 0]) {
      let n = ${sign}Math.round(${2 ** 13 - 2 ** -11} / divisor * 2 ** 14) + ${sign}127;
      console.log(n);
      n = ${step.replace("- 1", "- 2")}; // fault
      console.log(n);
    }`,
    /32 bits.*f64/,
  );
}

faults(
  "a rounded number that is infinite, where nothing tests for that",
  `for (const n of [0.5, 0]) {
    console.log(Math.round(1.5 / n)); // fault
  }`,
  /infinite/,
);

faults(
  "an index that is a fraction",
  `for (const n of [2, 1]) {
    console.log([5, 6][n / 2]); // fault
  }`,
  /whole number/,
);

faults(
  "a character code that is no byte",
  `for (const code of [65, 321]) {
    console.log(String.fromCharCode(code)); // fault
  }`,
  /321/,
);

faults(
  "a wait of more than 49 days",
  `import { sleep } from "tsino";
  for (const ms of [1, 2 ** 32 + 1]) {
    await sleep(ms); // fault
  }`,
  /49 days/,
);

sameAsNode(
  "2⁵³ itself is held, and one more rounds back to it",
  `let n = 9007199254740990;
  for (let k = 1; (k * k) % 1009 !== 36; k++) console.log(++n, -n, parseInt(\`\${n}\`));`,
);

sameAsNode(
  "a test is found behind other arithmetic, though the quotient is otherwise always zero",
  "for (const n of [0, 2]) console.log(Number.isNaN(Math.max(Math.round(0 / n), 1) % 5));",
);

sameAsNode(
  "a division that is sure to be by zero is tested too",
  `for (const n of [-3, 0, 5]) {
    const [quotient, rest] = [Math.floor(n / (n & 0)), n % (n & 0)];
    console.log(isFinite(quotient) ? quotient : "none", Number.isNaN(rest) ? "none" : rest);
  }`,
);

sameAsNode(
  "a sum over a byte that counts down, which avr-gcc 5.4 works out wrongly if it is let",
  "let sum = 250; for (let k = 255; k >= 9; k--) sum -= k; console.log(sum);",
);

sameAsNode(
  "times that are weeks ahead or back compare rightly",
  `import { days, millis, sleep } from "tsino";
  await sleep(10);
  let due = 0xffffffff;
  let moving = millis();
  for (const count of [1, 24, 30, 60]) {
    moving += days(count);
    console.log(millis() >= millis() + days(count), millis() > millis() - days(count), millis() >= moving, millis() >= due);
    if (count === 24) due = millis();
  }`,
);

sameAsNode(
  "a whole quotient stays exact",
  "for (const x of [10002, 30006]) console.log((x / 2) * (x / 2), x * 0.5 * 86400 + 1, ((1e20 + x) * 1e20) / 1e20);",
);

sameAsNode(
  "a number that is weeks ahead of the clock, and is no time, is just a number",
  `import { days, millis } from "tsino";
  let monthly = 0;
  for (const text of ["1", "30", "60"]) {
    const count = parseInt(text);
    if (count > 0) console.log(millis() >= days(count), Math.round((millis() - days(count)) / days(1)));
  }
  for (let k = 1; (k * k) % 1009 !== 16; k++) console.log(millis() >= (monthly += days(30)), millis() >= monthly);`,
);
