// A 32-bit float that visibly loses gets a warning, and `f64` then gives Node's result.
import { prints, sameAsNode, warns } from "../differential/index.ts";

const F64 = 'import type { f64 } from "tsino";\n';

/** `: NUMBER` stands where the way out declares `f64`. */
function loses(name, source, says) {
  warns(`${name} is warned of`, source.replaceAll("NUMBER", "number"), "TSINO601", says);
  sameAsNode(`${name} is right with f64`, F64 + source.replaceAll("NUMBER", "f64"));
}

loses(
  "a total that stops growing",
  `let wattHours: NUMBER = 1_250_000;
  for (let second = 0; second < 3600; second++) wattHours += 150 / 3600; // warning
  console.log(Math.round(wattHours));`,
  /stops growing.*f64/,
);

loses(
  "a literal with more digits than a float",
  `const legs: NUMBER[][] = [[-121.97236, -121.972357], [0, 0]]; // warning
  for (const [from, to] of legs) console.log((to - from) * 111_320);`,
  /121\.97236.*f64/,
);

loses(
  "a difference of near values",
  `const readings: NUMBER[] = [1013.251, 1013.254, 1013.259];
  for (const reading of readings) console.log(reading - readings[0]); // warning`,
  /so close/,
);

loses(
  "more decimals than a float has",
  `for (const n of [1000, 2000]) {
    const third: NUMBER = n / 3;
    console.log(third.toFixed(6)); // warning
  }`,
  /7 digits/,
);

sameAsNode(
  "one f64 makes every fraction a double",
  `${F64}const gains = [0.1, 0.2, 0.7];
  let total: f64 = 0;
  for (let i = 0; i < 30; i++) total += (gains[i % 3] * i) / 7;
  console.log(total, total.toFixed(3), Math.floor(total), Math.round(-total), total % 3, Math.sqrt(total), total ** 2);
  console.log(Math.abs(-total), Math.min(total, 3), JSON.stringify({ total, never: [total / 0] }), [total, 1].join());
  for (const tenth of gains) console.log(tenth + 0.2, tenth + 0.2 === 0.3, (tenth * 1e10) | 0);`,
);

sameAsNode(
  "with doubles, whole numbers go on past 2⁵³",
  `${F64}let factorial: f64 = 1;
  let plain = 1;
  for (let i = 1; i < 26; i++) { factorial *= i; plain *= i + 1; }
  console.log(factorial, plain, Math.floor(plain / 7));`,
);

sameAsNode(
  "typed arrays and views of floats round as in JavaScript",
  `const singles = new Float32Array([0.1, 2]);
  const doubles = new Float64Array(2);
  const view = new DataView(new ArrayBuffer(12));
  for (const n of [1, 2]) {
    singles[1] = doubles[0] = n / 3;
    view.setFloat64(0, n / 7, n > 1);
    view.setFloat32(8, n / 7);
    console.log(singles[0], singles[1], doubles[0], doubles.byteLength, Math.fround(n / 7));
    console.log(view.getFloat64(0, n > 1), view.getUint32(4), view.getFloat32(8));
  }`,
);

prints(
  "a declared f32 keeps its 32 bits beside doubles",
  `import type { f32, f64 } from "tsino";
  for (const n of [1, 2]) {
    const single: f32 = n / 3;
    const double: f64 = n / 3;
    console.log(single, single * 2, double);
  }`,
  ["0.3333333 0.6666667 0.3333333333333333", "0.6666667 1.333333 0.6666666666666666"],
);
