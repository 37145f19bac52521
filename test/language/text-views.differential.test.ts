// Parts of text are views where the original lasts, and copies where it may change.
import { faults, sameAsNode } from "../differential/index.ts";

/** Text that the compiler cannot work out, and a variable that any function can change. */
const GIVEN = `import { type Str, sleep } from "tsino";
  function typed(text: string): string {
    let made: Str<40> = "";
    for (let i = 0; i < text.length; i++) made += text[i];
    return made;
  }
  let shared: Str<40> = typed("alpha beta");
  function overwrite(): number {
    shared = typed("GAMMA DELTA");
    return 1;
  }
`;

function withText(name: string, source: string): void {
  sameAsNode(name, GIVEN + source);
}

withText(
  "a slice keeps its bytes when the original is assigned",
  `function cut(): void {
    let line: Str<40> = typed("one two three");
    const first = line.slice(0, 3);
    const rest = line.slice(4);
    const inner = rest.slice(1).trim();
    line = typed("XXXXXXXXXXXXX");
    console.log(first, inner, line);
  }
  cut();`,
);

withText(
  "a slice keeps its bytes when a callee changes the original",
  `function show(text: string): void {
    overwrite();
    console.log(text);
  }
  function tail(text: string): string {
    return text.slice(2);
  }
  show(shared.slice(1));
  shared = typed("alpha beta");
  show(tail(tail(shared)));
  shared = typed("alpha beta");
  console.log(shared.slice(3), overwrite(), shared.slice(3));
  shared = typed("alpha beta");
  console.log(tail(shared) === (overwrite() ? "pha beta" : ""));`,
);

withText(
  "a slice that is kept from one turn to the next",
  `function scan(): void {
    let previous: Str<40> = "";
    for (const word of ["red", "green", "blue"]) {
      const line = typed(word);
      console.log(previous, line);
      previous = line.slice(1);
    }
    let line: Str<40> = typed("abcdef");
    const head = line.slice(0, 4);
    for (let i = 0; i < 3; i++) {
      console.log(head);
      line = typed("uvwxyz").slice(i);
    }
  }
  scan();`,
);

withText(
  "text that is cut down to a part of itself",
  `function words(line: string): void {
    let rest = line.trim();
    while (rest !== "") {
      const space = rest.indexOf(" ");
      const word = space < 0 ? rest : rest.slice(0, space);
      rest = space < 0 ? "" : rest.slice(space + 1).trimStart();
      console.log(word, rest);
    }
  }
  words(typed("  to be   or not "));
  words("from flash");
  shared = shared.slice(2);
  shared += shared.slice(1, 4);
  console.log(shared);`,
);

withText(
  "a slice of a field keeps its bytes when the field is changed through another name",
  `const boxes: { text: Str<40> }[] = [{ text: typed("first") }, { text: typed("second") }];
  function look(a: { text: Str<40> }, b: { text: Str<40> }): void {
    const part = a.text.slice(1);
    b.text = typed("ZZZZZZ");
    console.log(part, a.text);
  }
  for (let i = 0; i < 2; i++) look(boxes[i], boxes[1]);`,
);

withText(
  "a slice lasts through a wait, while another task changes the original",
  `async function later(text: string): Promise<void> {
    await sleep(20);
    console.log(text);
  }
  async function reader(): Promise<void> {
    const own = typed("k=v;rest");
    const [key, value] = own.split("=");
    const part = shared.slice(2);
    await later(shared.slice(4));
    console.log(part, key, value);
    for (const piece of own.split(";")) await later(piece);
  }
  async function writer(): Promise<void> {
    await sleep(10);
    overwrite();
    console.log(typed("something else on the stack"));
  }
  await Promise.all([reader(), writer()]);`,
);

withText(
  "a function gives a part of its argument, of a literal or of its own text",
  `function after(text: string, mark: string): string {
    const at = text.indexOf(mark);
    return at < 0 ? "none" : text.slice(at + mark.length);
  }
  function own(n: number): string {
    const made = typed(\`value \${n}\`);
    return made.slice(2);
  }
  function both(): void {
    const a = after(typed("key: value"), ": ");
    const b = own(1);
    const c = own(22);
    console.log(a, b, c, after("in flash", " "), after(shared, "?"), after(after(shared, "l"), "h"));
  }
  both();`,
);

withText(
  "a loop over pieces goes on with the text that it began with",
  `for (const piece of shared.split(" ")) console.log(piece, overwrite());
  for (const separator of [",", "", ",,", "a,"].map(typed))
    for (const line of ["", ",", "a,b,,c,", ",,,a,"].map(typed)) {
      for (const piece of line.split(separator)) {
        if (piece === "b") continue;
        if (piece === "c") break;
        console.log(\`<\${piece}>\`);
      }
      const [first, , third = "-", fourth] = line.split(separator);
      const pieces = line.split(separator);
      console.log(first ?? "missing", third, fourth ?? "missing", pieces.length, pieces.join("|"), pieces[1] ?? "-");
    }`,
);

withText(
  "a pattern's default may change the text that is split",
  `const [a, b, c = \`\${overwrite()}\`, d = a] = shared.split(" ");
  console.log(a, b, c, d, shared);
  for (const word of "on off".split(" ")) console.log({ on: 1, off: 0 }[word as "on" | "off"]);`,
);

withText(
  "searches and comparisons at the edges",
  `for (const text of ["", "a", "abcab", "b"].map(typed))
    for (const part of ["", "a", "ab", "abcabc", "b"].map(typed)) {
      console.log(text.indexOf(part), text.indexOf(part, 1), text.indexOf(part, 9), text.lastIndexOf(part));
      console.log(text.includes(part), text.startsWith(part, 3), text.endsWith(part), text < part, text >= part);
      console.log(text.indexOf("b", part.length), text < "a", text > "a", "a" <= text, text === "a", "ab" === text);
      console.log(text.slice(part.length, 2), text.substring(3, part.length), text.substr(-2, part.length));
    }`,
);

withText(
  "whole numbers are parsed and written at every width",
  `for (const text of ["0", "-7", " +65536x", "4294967296", "-9007199254740992", "0x1f", "z", ""].map(typed)) {
    const value = parseInt(text);
    console.log(value, \`[\${value}]\`, parseInt(text.slice(0, 3), 10), parseInt(text.slice(0, 5), 36), Number(text.slice(0, 1)));
  }
  for (const n of [0, 9, 10, 99, 100, 255, 4096, 65535])
    console.log(String(n).padStart(4, "0"), n.toString(16), (n * -70000).toString(16), n.toString(2), "=".repeat(n & 3));
  console.log(parseInt(typed("9007199254740993000")) > 2 ** 53, String.fromCharCode(parseInt(shared)).charCodeAt(0));`,
);

withText(
  "parsing is exact up to 2⁵³, in any radix",
  `for (const text of ["65535", "65536", "655360", "16777216", "9007199254740991", "9007199254740992", "-4503599627370497"])
    console.log(parseInt(typed(text), 10), \`<\${parseInt(typed(text))}>\`);
  for (const text of ["9007199254740995", "72057594037927936", "18446744073709551616", "-18446744073709551617"])
    console.log(parseInt(typed(text), 10) > 2 ** 53, parseInt(typed(text), 10) < -(2 ** 53));
  for (const [text, radix] of [["zzzzzzzzzz", 36], ["100000000", 16], ["1fffffffffffff", 16], ["10000000000000000", 2]] as const)
    console.log(parseInt(typed(text), radix));`,
);

withText(
  "`Number` reads small whole numbers and all others alike",
  `for (const text of ["0", "007", "65529", "65530", "65536", "655290", "12.5", "1e2", "-40", " 8 "]) console.log(Number(typed(text)));`,
);

withText(
  "text of more than 255 bytes",
  `const long = \`\${shared.padEnd(290, ".")}:tail\`;
  const [head, tail] = long.split(":");
  console.log(long.indexOf(":"), head.length, tail, long.slice(280), long.endsWith("tail"));`,
);

faults(
  "a missing piece has no length",
  `${GIVEN}const [, , third] = shared.split(" ");
  console.log(third.length); // fault`,
  /missing/,
);

withText(
  "pieces that are filtered, trimmed or sliced fit an Uno",
  `function show(line: Str<64>): void {
    const words = line.split(" ").filter((word) => word !== "");
    console.log(words.length, words[0] ?? "-", words.join("|"));
    for (const field of line.split(",").map((field) => field.trim().toUpperCase()).filter(Boolean).slice(-2)) console.log(field);
    console.log(line.split("").filter((_, i) => i % 9 === 0).join(""));
  }
  for (const start of ["", " set  led , 3,, on ", "a b c d e f g h i j k l m n o p q r s t "]) show(typed(start) + (start && shared.slice(0, 24)));`,
);

sameAsNode(
  "pieces that a callback lengthens, or that are changed later, are an array",
  `for (const n of [1, 22]) {
    const line = \`\${n}, b\`;
    console.log(line.split(",").map((piece) => piece.trim().repeat(3)).join(), line.split(",").map(() => line.trim()).join());
    const kept = line.split(",").filter((piece) => piece !== "1");
    kept.reverse();
    console.log(kept.join());
  }`,
);

withText(
  "numbers are padded where they are written",
  `const hex = (value: number, width: number): string => value.toString(16).padStart(width, "0");
  const two = (value: number): string => String(value).padStart(2, " ");
  const signed = (value: number): string => String(value).padStart(4, "0");
  let calls = 0;
  for (const n of [0, 9, 15, 16, 99, 100, 4095, 65535]) {
    const line = \`\${hex(n & 255, 2)} \${hex(n * 65537, n & 7)} \${two(n)} \${two(calls++)} \${signed(9 - n)}\${n > 9 ? "" : "!"}\`;
    console.log(line, String(n * 70).padStart(6, "."), shared.padStart(n & 15, "*"), n & 1 ? "x" : String.fromCharCode(65 + (n & 7)));
  }`,
);

withText(
  "a template that mentions its destination is not built there",
  `const current = (): string => shared;
  for (let i = 0; i < 2; i++) {
    shared = \`\${i}\${shared.slice(0, 9)}\`;
    shared = \`\${i}\${current().slice(0, 9)}\`;
    console.log(shared);
    shared = \`\${overwrite()}-\${i}\`;
    let own: Str<40> = shared;
    for (let j = 0; j < 2; j++) own = typed(own.slice(1));
    console.log(shared, own);
  }`,
);

for (const sum of ["third + 1", "third + third", '"a" + (third + 1)', 'third + 1 + "a"']) {
  faults(
    `${sum} with missing text would be NaN`,
    `${GIVEN}const [first, , third] = shared.split(" ");
    console.log(third + first, third + "!");
    console.log(${sum}); // fault`,
    /would give NaN/,
  );
}

faults(
  "a padded number that does not fit",
  `import type { Str } from "tsino";
  let text: Str<5> = "";
  for (let i = 0; i < 3; i++) text += String(i).padStart(3, "0"); // fault`,
  /does not fit/,
);

withText(
  "pieces are handed to a function that only reads them, or that changes them",
  `function run(words: readonly string[]): void {
    overwrite();
    console.log(words.length, words[1] ?? "-", count(words, "beta"));
  }
  const count = (words: readonly string[], wanted: string): number => words.filter((word) => word === wanted).length;
  function last(words: string[]): string {
    return words.pop() ?? "";
  }
  run(shared.split(" ").filter((word) => word !== ""));
  run(["one", "beta"]);
  const short = shared.slice(3, 8).split(" ");
  console.log(last(short), short.length);
  for (let i = 4; i < 13; i += 7) console.log(shared.charAt(i + 1) === " ", shared[i - 4] === "G", shared.charAt(i) !== "A");`,
);
