// The seldom used parts of the language mean what they mean in JavaScript, or are refused.
import { faults, refuses, sameAsNode } from "../differential/index.ts";

refuses(
  "a class's decorator",
  `let known = 0;
  function enlist(_target: unknown, _context: ClassDecoratorContext): void {
    known++;
    console.log("enlisted");
  }
  @enlist
  class Valve {
    pin = 4;
  }
  console.log(known, new Valve().pin);`,
  "TSINO201",
  /decorator/,
);

refuses(
  "the decorators of a class that nothing uses",
  `const keep = (_target: unknown, _context: unknown): void => {};
  class Unused {
    @keep open(): void {}
    @keep static count = 0;
  }`,
  "TSINO201",
  /decorator/,
);

refuses("`using` in a loop's head", `for (using item of [null]) console.log(item);`, "TSINO201", /using/);

sameAsNode("a loop's `var` that only its turns use", `for (var x of [1, 2]) console.log(x);`);

refuses(
  "a loop's `var` that a closure shares",
  `const fs: (() => number)[] = [];
  for (var x of [1, 2]) fs.push(() => x);
  console.log(fs[0]());`,
  "TSINO201",
  /var/,
);

sameAsNode(
  "an `accessor` is no key of its object",
  `class L {
    accessor level = 1;
    x = 2;
    static accessor n = 3;
    accessor #p = 4;
    p() {
      return this.#p++;
    }
  }
  class M extends L {
    override accessor level = 7;
  }
  const l = new L();
  l.level += 2;
  const m = new M();
  m.level++;
  console.log(l.level, m.level, L.n, l.p(), JSON.stringify(l), Object.keys(m).join(), "level" in l, l);`,
);

sameAsNode(
  "a `declare` field leaves the object as it is",
  `class A {
    x = 1;
  }
  class B extends A {
    declare x: number;
    declare y?: number;
  }
  console.log(JSON.stringify(new B()), new B().y);`,
);

refuses("`globalThis`", `console.log(typeof globalThis);`, "TSINO201", /globalThis/);

refuses(
  "awaiting an object that has a `then`",
  `const thenable = { then: (resolve: (value: number) => void): void => resolve(7) };
  console.log(typeof (await thenable));`,
  "TSINO210",
  /then/,
);

refuses(
  "an async function that returns an object with a `then`",
  `class Later {
    then(resolve: (value: number) => void): void {
      resolve(1);
    }
  }
  async function get() {
    return new Later();
  }
  console.log(await get());`,
  "TSINO210",
  /then/,
);

sameAsNode(
  "a `then` that is no function is a field like any other",
  `const rule = { when: 1, then: 2 };
  console.log((await rule).then);`,
);

sameAsNode(
  "a promise has no keys",
  `async function read(): Promise<number> {
    return 21;
  }
  const reading = read();
  console.log(JSON.stringify({ reading }), Object.keys(reading).length, "value" in reading);`,
);

sameAsNode(
  "a promise shows what it inherits, and not its state",
  `async function f() {
    return 1;
  }
  const p = f();
  console.log("then" in p, (p as unknown as { value?: number }).value, JSON.stringify([p]), JSON.stringify({ ...p }));`,
);

refuses(
  "a promise's `then` as a value",
  `async function f() {
    return 1;
  }
  const p = f();
  console.log(typeof p.then);`,
  "TSINO208",
  /then/,
);

sameAsNode(
  "`Promise.resolve` hands a promise on",
  `async function f() {
    console.log("run");
    return { a: 1 };
  }
  const p = f();
  console.log((await p) === (await p), p === p, Promise.resolve(p) === p);`,
);

sameAsNode(
  "a DataView has no keys",
  `const view = new DataView(new ArrayBuffer(4));
  console.log(Object.keys(view).length, Object.keys(view.buffer).length);`,
);

sameAsNode(
  "a DataView and its buffer show what they inherit, and not their bytes",
  `const b = new ArrayBuffer(4);
  const v = new DataView(b);
  v.setUint8(1, 7);
  console.log(
    JSON.stringify({ b, v }),
    "bytes" in b,
    "byteLength" in b,
    "getUint8" in v,
    "byte" in v,
    Object.entries({ ...v }).length,
    new Uint8Array(b)[1],
    v.buffer.byteLength,
  );
  for (const k in v) console.log(k);`,
);

refuses("logging a DataView", `console.log(new DataView(new ArrayBuffer(2)));`, "TSINO211", /console.log/);

refuses(
  "a cast that reaches inside a buffer",
  `console.log((new ArrayBuffer(2) as unknown as { bytes: Uint8Array }).bytes[0]);`,
  "TSINO208",
  /bytes/,
);

refuses(
  "a buffer's method that the board lacks",
  `console.log(new ArrayBuffer(2).slice(1).byteLength);`,
  "TSINO208",
  /slice/,
);

sameAsNode(
  "spreading a function copies nothing that it captures",
  `function mk(secret: number) {
    return () => secret;
  }
  for (const n of [1, 2]) console.log(JSON.stringify({ ...mk(n), a: 1 }));`,
);

sameAsNode(
  "a field hides the accessor of a subclass",
  `class Lamp {
    level = 5;
  }
  class Beacon extends Lamp {
    // @ts-expect-error TS2611
    get level(): number {
      return 9;
    }
  }
  console.log(new Beacon().level);`,
);

refuses(
  "a field that hides the accessor of a base class",
  `class Lamp {
    get level(): number {
      return 9;
    }
  }
  class Beacon extends Lamp {
    // @ts-expect-error TS2610
    level = 5;
  }`,
  "TSINO201",
  /hides an accessor/,
);

faults(
  "assigning where there is only a getter",
  `class Gauge {
    get level(): number {
      return 1;
    }
  }
  const all: { level: number }[] = [{ level: 2 }, new Gauge()];
  for (const gauge of all) {
    gauge.level = 5; // fault
    console.log(gauge.level);
  }`,
  /only a getter/,
);

sameAsNode(
  "a getter with a quoted name runs in its turn",
  `let n = 0;
  const o = {
    get a() {
      return ++n;
    },
    b: 0,
  };
  console.log(n, o.a, n);`,
);

sameAsNode(
  "JSON finishes a member before it runs the next getter",
  `let n = 0;
  const report = {
    inner: {
      get b(): number {
        return ++n;
      },
    },
    get c(): number {
      return ++n;
    },
  };
  console.log(JSON.stringify(report));`,
);

sameAsNode(
  "streamed JSON runs getters in order",
  `let n = 0;
  const report = {
    inner: {
      get b(): number {
        return ++n;
      },
    },
    get c(): number {
      return ++n;
    },
  };
  /** @streams */
  function send(text: string): void {
    for (const letter of text) if (letter >= "0" && letter <= "9") console.log(letter);
  }
  send(JSON.stringify(report));`,
);

sameAsNode(
  "a getter that is named by a number comes first",
  `let n = 0;
  const s = {
    get a() {
      return ++n;
    },
    get 1() {
      return ++n;
    },
    b: 2,
  };
  const { b, ...r } = s;
  console.log(JSON.stringify(r), n);`,
);

refuses(
  "JSON of objects that are linked",
  `interface Stop {
    id: number;
    onward: Stop | null;
  }
  const stops: Stop[] = [1, 2].map((id) => ({ id, onward: null }));
  stops[0].onward = stops[1];
  console.log(JSON.stringify(stops[0]));`,
  "TSINO201",
  /others of their kind/,
);

sameAsNode(
  "a spread puts a key that was missing after the others",
  `const base: { k: number; x?: number } = { k: 1 };
  console.log(JSON.stringify({ ...base, y: 1, x: 2 }));
  base.x = 5;`,
);

sameAsNode(
  "a spread keeps the place of a key that was there",
  `const base: { k: number; x?: number } = { k: 1 };
  for (const n of [1, 2]) {
    console.log(JSON.stringify({ ...base, y: n, x: 2 }));
    base.x = 5;
  }`,
);

sameAsNode(
  "a boolean, `null` or `undefined` as a key",
  `const t: Record<string, number> = { true: 1, false: 0, undefined: 7, null: 8 };
  for (const k of [true, false, undefined, null]) console.log(t[k as unknown as string]);`,
);

refuses(
  "`==` on a type that hides numbers and text",
  `const values: {}[] = [1, "1"];
  console.log(values[0] == values[1]);`,
  "TSINO209",
  /convert/,
);

refuses(
  "`==` behind a cast",
  `const n: unknown = 1;
  console.log((n as string) == "1");`,
  "TSINO209",
  /convert/,
);

sameAsNode(
  "`==` on a wide type that holds only numbers",
  `const vs: {}[] = [1, 2, 1];
  console.log(vs[0] == vs[1], vs[0] == vs[2]);`,
);

sameAsNode(
  "the private fields of two classes with one name",
  `class Device {}
  class Sensor extends Device {
    #id = 1;
    baseId(): number {
      return this.#id;
    }
  }
  class Calibrated extends Sensor {}
  function main(): void {
    class Sensor extends Calibrated {
      #id = 2;
      ownId(): number {
        return this.#id;
      }
    }
    const sensor = new Sensor();
    console.log(sensor.baseId(), sensor.ownId());
  }
  main();`,
);

sameAsNode(
  "the private field of an outer class",
  `class A {
    #x = 1;
    run() {
      class B extends A {
        #y = 2;
        get(a: A) {
          return a.#x + this.#y;
        }
      }
      return new B().get(this);
    }
  }
  console.log(new A().run());`,
);

sameAsNode(
  "a top-level function with a field",
  `function tick(): number {
    return ++tick.count;
  }
  tick.count = 0;
  tick();
  tick();
  const t = tick;
  console.log(tick.count, t.count, t === tick, JSON.stringify({ ...tick }));`,
);

refuses(
  "a nested function with a field",
  `function report(): void {
    function scale(raw: number): number {
      return raw * 3;
    }
    scale.unit = "volts";
    console.log(scale.unit, scale(1));
  }
  report();`,
  "TSINO201",
  /given fields/,
);

sameAsNode(
  "a base constructor calls an override that reads a field",
  `class A {
    constructor() {
      this.init();
    }
    init() {}
  }
  class B extends A {
    v = 5;
    init() {
      console.log(this.v);
    }
  }
  new B();`,
);

sameAsNode(
  "an initialiser reads a later field",
  `class A {
    a = this.get();
    b = [1, 2].length + 3;
    get() {
      return this.b;
    }
  }
  for (const i of [1, 2]) console.log(new A().a);`,
);

sameAsNode(
  "a field is not set yet, though that of an earlier object was",
  `class A {
    n: number;
    constructor(k: number) {
      if (k === 2) this.show();
      this.n = k;
    }
    show() {
      console.log(this.n);
    }
  }
  for (const i of [1, 2, 3]) new A(i);`,
);

sameAsNode(
  "built-ins in their rare forms, and a variable called `undefined`",
  `console.log(Number(), Infinity.toFixed(0), NaN.toString(), "toString" in { a: 1 }, new Float64Array(2).length);
  function g() {
    const undefined = 3;
    const x: number = 3;
    return x === undefined;
  }
  console.log(g());`,
);

sameAsNode(
  "a type of the program's that is named like one of JavaScript's",
  `import type { u8 } from "tsino";
  type Readonly<T> = number;
  const x: Readonly<u8> = 300;
  console.log(x);`,
);
