// A command whose arguments are missing, empty or garbage does not restart the board if the program tests for that.
import { faults, sameAsNode } from "../differential/index.ts";

sameAsNode(
  "an argument in a field of the parsed command",
  `interface Command {
    cmd: string;
    arg: string;
  }
  function parse(line: string): Command {
    const parts = line.trim().split(" ");
    return { cmd: parts[0], arg: parts[1] };
  }
  for (const line of ["led on", "led", "", " x y z"]) {
    const { cmd, arg } = parse(line);
    console.log(cmd, arg ? arg.toUpperCase() : "none");
  }`,
);

sameAsNode(
  "an argument for a table of handlers",
  `const handlers: Record<string, (arg: string) => void> = {
    set: (v) => console.log(Number(v)),
    name(v) {
      console.log(v ?? "anon");
    },
  };
  for (const line of ["set 4", "set", "name", "name bob", "zap", ""]) {
    const p = line.split(" ");
    const h = handlers[p[0]];
    if (h) h(p[1]);
    else console.log("?");
  }`,
);

sameAsNode(
  "an argument for a command that is found in a list",
  `const commands = [
    { name: "a", run: (x: string) => console.log("a") },
    { name: "b", run: (x: string) => console.log(+x) },
  ];
  for (const line of ["b 2", "b", "c"]) {
    const p = line.split(" ");
    commands.find((c) => c.name === p[0])?.run(p[1]);
  }`,
);

sameAsNode(
  "arguments that have defaults",
  `function blink(times = "1", ms: string = "100") {
    console.log(times, ms);
  }
  for (const line of ["blink", "blink 3", "blink 3 20"]) {
    const p = line.split(" ");
    blink(p[1], p[2]);
  }`,
);

sameAsNode(
  "a key and a value in a tuple",
  `function pair(line: string): [string, string] {
    const p = line.split("=");
    return [p[0], p[1]];
  }
  for (const line of ["a=1", "a", "=", ""]) {
    const [k, v] = pair(line);
    console.log(k, v === undefined ? "unset" : v);
  }`,
);

sameAsNode(
  "an argument behind `!` or a cast",
  `for (const line of ["t 1.5", "t", "t abc", "t "]) {
    const p = line.split(" ");
    const t = Number(p[1]!);
    console.log(isNaN(t) ? "bad" : t, isFinite(p[1] as unknown as number));
  }`,
);

sameAsNode(
  "an argument in a constructor's field",
  `class Request {
    constructor(
      readonly verb: string,
      private readonly arg: string,
    ) {}
    level(): number {
      const n = Number(this.arg);
      return Number.isInteger(n) ? n : -1;
    }
  }
  for (const line of ["dim 3", "dim", "dim 2.5"]) {
    const p = line.split(" ");
    console.log(new Request(p[0], p[1]).level());
  }`,
);

sameAsNode(
  "an argument for the methods of an interface",
  `interface Part {
    set(v: string): void;
  }
  class A implements Part {
    set(v: string) {
      console.log(typeof v);
    }
  }
  class B implements Part {
    set(v: string) {
      console.log("b");
    }
  }
  const all: Part[] = [new A(), new B()];
  for (const line of ["x 1", "x"]) for (const part of all) part.set(line.split(" ")[1]);`,
);

sameAsNode(
  "an argument that is kept in the program's state",
  `const state = { last: "" };
  for (const line of ["a b", "a"]) {
    state.last = line.split(" ")[1];
    console.log(state.last || "none");
  }`,
);

sameAsNode(
  "the rest of the words as arguments",
  `function run(name: string, args: string[]) {
    switch (name) {
      case "add":
        console.log(Number(args[0]) + Number(args[1]));
        break;
      default:
        console.log("?");
    }
  }
  for (const line of ["add 1 2", "add 1", "add", ""]) {
    const [name, ...args] = line.split(" ");
    run(name, args);
  }`,
);

sameAsNode(
  "numbers that are checked by a callback",
  `for (const line of ["1,2,3", "1,2", "", "a,b,c"]) {
    const v = line.split(",").map(Number);
    console.log(
      [v[0], v[1], v[2]].some((n) => Number.isNaN(n) || n === undefined),
      Number.isInteger(v[2]),
    );
  }`,
);

sameAsNode(
  "arguments that are mapped to numbers",
  `for (const l of ["a 1 2", "a"]) {
    const p = l.split(" ");
    console.log([p[1], p[2]].map(Number).join());
  }`,
);

sameAsNode(
  "an argument that is looked up",
  `const modes = ["on", "off"];
  const pins: Record<string, number> = { red: 3, green: 5 };
  for (const line of ["led on red", "led on", "led"]) {
    const p = line.split(" ");
    console.log(modes.includes(p[1]), modes.indexOf(p[1]), p[2] in pins, pins[p[2]] ?? -1);
  }`,
);

sameAsNode(
  "the global `isNaN` converts its argument",
  `const config: { threshold?: number } = {};
  console.log(isNaN(config.threshold!));`,
);

sameAsNode(
  "a scan by character codes stops at the end",
  `for (const text of ["12a", "345"]) {
    let i = 0;
    while (text.charCodeAt(i) >= 48 && text.charCodeAt(i) <= 57) i++;
    console.log(i);
  }`,
);

sameAsNode(
  "character codes that a function classifies",
  `function digit(code: number): number {
    if (code >= 48 && code <= 57) return code - 48;
    if (code >= 97 && code <= 102) return code - 87;
    return -1;
  }
  for (const line of ["#1f", "#1", "#", ""]) console.log(digit(line.charCodeAt(1)), digit(line.charCodeAt(2)));`,
);

sameAsNode(
  "a digit that is worked out and then checked",
  `for (const line of ["p7", "p", "px"]) {
    const d = line.charCodeAt(1) - 48;
    console.log(d >= 0 && d <= 9 ? d : "bad", (line.charCodeAt(1) | 32) === 120);
  }`,
);

sameAsNode(
  "a checksum that may be cut off",
  `for (const s of ["$AB*03", "$AB"]) {
    let sum = 0;
    let i = 1;
    while (i < s.length && s.charCodeAt(i) !== 42) sum ^= s.charCodeAt(i++);
    console.log(sum, s.charCodeAt(i + 1) === 48, isNaN(s.charCodeAt(i)));
  }`,
);

sameAsNode(
  "a loop that starts where nothing was found",
  `for (const s of ["a:b", "ab"]) {
    let n = 0;
    for (let i = s.indexOf(":"); i < s.length; i++) if (s[i] === "b") n++;
    console.log(n);
  }`,
);

sameAsNode(
  "an index or a text that changes after the loop's test",
  `for (const text of ["ab", "a"]) {
    for (let i = 0; i < text.length; i++) {
      i++;
      console.log(text.charCodeAt(i) > 0);
    }
    let rest = text;
    for (let i = 0; i < rest.length; i++) {
      rest = "";
      console.log(rest.charCodeAt(i) === 97, rest[i] === "a");
    }
  }`,
);

faults(
  "a missing argument that nothing tests faults where it is read",
  `function shout(text: string): void {
    console.log(text.toUpperCase());
  }
  for (const line of ["say hi", "say"]) {
    shout(line.split(" ")[1]); // fault
  }`,
  /out of bounds/,
);

sameAsNode(
  "an argument that a function parses",
  `function setSpeed(text: string): void {
    const n = parseInt(text, 10);
    console.log(Number.isNaN(n) ? "bad" : n);
  }
  for (const line of ["speed 40", "speed", "speed x", "", "speed  4"]) {
    const parts = line.split(" ");
    if (parts[0] === "speed") setSpeed(parts[1]);
  }`,
);

sameAsNode(
  "an argument that is taken apart and parsed",
  `for (const line of ["speed 40", "speed"]) {
    const [, argument] = line.split(" ");
    const value = parseInt(argument, 10);
    console.log(Number.isNaN(value) ? "bad" : value);
  }`,
);

sameAsNode(
  "a scan by characters stops at the end",
  `for (const s of ["12a", "345", ""]) {
    let i = 0;
    while (s[i] >= "0" && s[i] <= "9") i++;
    console.log(i);
  }`,
);
