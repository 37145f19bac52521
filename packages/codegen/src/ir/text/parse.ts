// Reads the text that print.ts writes, so that the tests of passes can be written in it. The compiler never does.
import type { ExternType, Label } from "../../core/nodes.ts";
import { U8 } from "../../core/number-types.ts";
import { getOrCreate, required } from "../../support/collections.ts";
import type * as ir from "../nodes.ts";
import { type StructField, type StructType, VOID } from "../types.ts";
import { ExpressionParser } from "./parse-expressions.ts";
import { Tokens } from "./tokens.ts";

/** Without the `#2` that tells it from another. */
function plainName(token: string): string {
  return token.replace(/^\$|#\d+$/g, "");
}

class Parser extends ExpressionParser {
  private readonly labels = new Map<string, Label>();
  private readonly tasks = new Map<string, ir.Task>();
  private readonly pools: ir.Pool[] = [];
  /** What may mention a function waits until all of them are known. */
  private readonly postponed: { readonly position: number; readonly read: () => void }[] = [];

  program(): ir.Program {
    const { tokens } = this;
    this.declareStructs();
    tokens.lines(() => this.topLevel());
    if (tokens.peek() !== "") tokens.fail("a brace too many");
    for (const { position, read } of this.postponed) {
      tokens.position = position;
      read();
    }
    const functions = [...this.functions.values()];
    const main = this.functions.get("main") ?? required(functions.at(-1), "function");
    return { main, functions, pools: this.pools, safeLevels: [] };
  }

  /** Structs can mention one another in any order. */
  private declareStructs(): void {
    const { tokens } = this;
    for (let ahead = 0; tokens.peek(ahead) !== ""; ahead++) {
      const [keyword, name, brace] = [0, 1, 2].map((offset) => tokens.peek(ahead + offset));
      if ((keyword !== "struct" && keyword !== "union") || brace !== "{") continue;
      this.types.set(name, { kind: "struct", name: plainName(name), fields: [], overlapping: keyword === "union" });
    }
  }

  private topLevel(): void {
    const keyword = this.tokens.next();
    switch (keyword) {
      case "struct":
      case "union":
        this.defineFields(this.named(this.types) as StructType);
        break;
      case "extern":
        this.declareExtern();
        break;
      case "global":
      case "flash":
      case "constant":
      case "external":
        this.variable(keyword).initial = this.clause("=");
        break;
      case "task":
      case "pool":
        this.postpone(() => (keyword === "task" ? this.declareTask() : this.declarePool()));
        while (this.tokens.peek() !== "\n") this.tokens.next();
        break;
      case "func":
        this.declareFunction();
        break;
      default:
        this.tokens.fail(`${JSON.stringify(keyword)} starts no declaration`);
    }
  }

  private postpone(read: () => void): void {
    this.postponed.push({ position: this.tokens.position, read });
  }

  private defineFields(struct: StructType): void {
    const fields = this.tokens.list("{", "}", (): [string, StructField] => {
      const name = this.tokens.next();
      this.tokens.expect(":");
      return [name, { name: plainName(name), type: this.type() }];
    });
    this.fields.set(struct, new Map(fields));
    struct.fields.push(...fields.map(([, field]) => field));
  }

  private externType(): ExternType {
    const kind = this.tokens.acceptOneOf(["void", "boolean", "text"]);
    if (kind) return { kind };
    if (this.tokens.accept("buffer")) return { kind: "buffer", type: U8, flash: false };
    if (this.tokens.accept("object")) return { kind: "object", className: "", byPointer: false };
    const type = this.type();
    return type.kind === "int" || type.kind === "float" ? { kind: "number", type } : this.tokens.fail("no extern type");
  }

  private declareExtern(): void {
    const { tokens } = this;
    const name = tokens.next();
    const parameters = tokens.list("(", ")", () => this.externType());
    tokens.expect(":");
    const result = this.externType();
    const traits = { passive: tokens.accept("passive"), announced: tokens.accept("announced"), timestamp: false };
    this.externs.set(name, { form: "hal", name: plainName(name), parameters, result, ...traits });
  }

  private declareTask(): void {
    const { tokens } = this;
    const name = tokens.next();
    const func = tokens.between("runs", "slots", () => this.named(this.functions));
    const slots = tokens.number();
    this.tasks.set(name, { func, slots, replaceable: tokens.accept("replaceable"), startsOnce: tokens.accept("once") });
  }

  private declarePool(): void {
    const name = this.tokens.next();
    const object = this.tokens.between(":", "from", () => this.type());
    this.pools.push({ name, object, take: this.named(this.functions), family: {} });
  }

  private declareFunction(): void {
    const { tokens, location } = this;
    const name = tokens.next();
    const parameters = new Map(tokens.list("(", ")", () => [tokens.peek(), this.variable("local")] as const));
    this.forgetLocals();
    const func: ir.Func = {
      name: plainName(name),
      location,
      comments: [],
      parameters: [...parameters.values()],
      result: tokens.accept(":") ? this.type() : VOID,
      async: tokens.accept("async"),
      concurrent: tokens.accept("concurrent"),
      body: [],
    };
    this.functions.set(name, func);
    this.postpone(() => {
      for (const [token, parameter] of parameters) this.variables.set(token, parameter);
      func.body = this.block();
      this.forgetLocals();
    });
    tokens.skipBraces();
  }

  private forgetLocals(): void {
    for (const [name, { storage }] of this.variables) if (storage === "local") this.variables.delete(name);
    this.labels.clear();
  }

  /** Within a function, one name is one variable, wherever it stands. */
  private variable(storage: ir.Variable["storage"], temporary = false): ir.Variable {
    const { tokens, location } = this;
    const name = tokens.next();
    tokens.expect(":");
    const variable = { name: plainName(name), type: this.type(), words: this.words(), location, storage, temporary };
    return getOrCreate(this.variables, name, () => variable);
  }

  private label(): Label {
    const name = this.tokens.next();
    return getOrCreate(this.labels, name, () => ({ name: plainName(name) }));
  }

  private clause(keyword: string): ir.Expression | undefined {
    return this.tokens.accept(keyword) ? this.expression() : undefined;
  }

  private braced<Item>(read: () => Item): Item[] {
    return this.tokens.between("{", "}", () => this.tokens.lines(read));
  }

  private block(): ir.Statement[] {
    return this.braced(() => this.statement());
  }

  private optionalBlock(keyword: string): ir.Statement[] {
    return this.tokens.accept(keyword) ? this.block() : [];
  }

  private loop(): ir.Loop {
    const { tokens, location } = this;
    const label = this.label();
    const provedTrips = tokens.accept("trips") ? tokens.number() : undefined;
    const testsLast = tokens.peek() === "{";
    const test = (): Pick<ir.Loop, "prepare" | "condition"> => ({
      prepare: this.optionalBlock("prepare"),
      condition: this.clause("while") ?? tokens.fail("expected while"),
    });
    const turn = (): Pick<ir.Loop, "body" | "update"> => ({ body: this.block(), update: this.optionalBlock("update") });
    const parts = testsLast ? { ...turn(), ...test() } : { ...test(), ...turn() };
    return { kind: "loop", location, label, provedTrips, testsLast, ...parts };
  }

  private case(): ir.Case {
    this.tokens.expect("case");
    return { matches: this.tokens.list("(", ")", () => this.optionalExpression()), body: this.block() };
  }

  private statement(): ir.Statement {
    const { tokens, location } = this;
    const kind = tokens.next();
    const after = (keyword: string): ir.Expression => this.clause(keyword) ?? tokens.fail(`expected ${keyword}`);
    switch (kind) {
      case "let":
      case "temp":
        return {
          kind: "declare",
          location,
          variable: this.variable("local", kind === "temp"),
          value: this.clause("="),
        };
      case "set":
        return { kind: "assign", location, target: this.expression(), value: after("=") };
      case "append": {
        const [target, value] = this.arguments();
        return { kind, location, target, value, full: this.fault(), trusted: tokens.accept("trusted") };
      }
      case "do":
        return { kind: "evaluate", location, value: this.expression() };
      case "if": {
        const condition = this.expression();
        return { kind, location, condition, whenTrue: this.block(), whenFalse: this.optionalBlock("else") };
      }
      case "loop":
        return this.loop();
      case "switch":
        return { kind, location, label: this.label(), value: after("on"), cases: this.braced(() => this.case()) };
      case "block":
        return { kind, location, label: this.label(), body: this.block() };
      case "break":
      case "continue":
        return { kind, location, label: this.label() };
      case "return":
        return { kind, location, value: ["\n", "}"].includes(tokens.peek()) ? undefined : this.expression() };
      case "fault":
      case "comment":
        return { kind, location, text: tokens.string() };
      case "unreachable":
        return { kind, location, text: "" };
      case "sleep":
        return { kind, location, value: this.expression() };
      case "watch":
        return { kind, location, quiet: tokens.accept("quiet"), samples: tokens.accept("samples") };
      case "await":
        return {
          kind,
          location,
          func: this.named(this.functions),
          args: this.arguments(),
          target: this.clause("into"),
        };
      case "spawn":
        return { kind, location, task: this.named(this.tasks), args: this.arguments(), slot: this.clause("slot") };
      case "goto":
      case "label":
        return { kind, location, name: tokens.next() };
      default:
        return tokens.fail(`${JSON.stringify(kind)} starts no statement`);
    }
  }
}

/** Its main function is the one called `main`, or else the last. */
export function parseIr(text: string): ir.Program {
  return new Parser(new Tokens(text)).program();
}
