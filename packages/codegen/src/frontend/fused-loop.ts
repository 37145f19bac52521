// Makes the function that takes each item of an array through all the stages of a chain.
import type { ts } from "ts-morph";
import type { Builder } from "../core/build.ts";
import type * as core from "../core/nodes.ts";
import { required } from "../support/collections.ts";
import { at, type Scope } from "./context.ts";
import { translateExpression } from "./expressions.ts";
import { isSplit, loopOverPieces, type PieceCursor, pieceCursor } from "./piece-cursor.ts";
import { callBuiltIn } from "./prelude.ts";

export interface Stage {
  readonly kind: "filter" | "map";
  readonly callback: ts.Expression;
}

export interface Chain {
  readonly source: ts.Expression;
  /** The source is the array itself, something that is copied into a plain one, or only its length. */
  readonly reads: "array" | "copy" | "count";
  /** The arguments of a `slice` at the start, and what its length does not pass. */
  readonly window?: { readonly positions: readonly ts.Expression[]; readonly width: core.Expression | undefined };
  readonly stages: readonly Stage[];
}

type Printing = "printNumbers" | "printItems";
type Search = "some" | "every" | "find" | "findIndex";

export interface Ending {
  readonly kind: Search | "array" | "count" | "forEach" | "reduce" | "sum" | "min" | "max" | "join" | Printing;
  readonly args: readonly ts.Expression[];
}

type Mention = () => core.Expression;

interface Sink {
  take(item: Mention): core.Statement[];
  /** It may add statements for after the loop. */
  result(): core.Expression;
}

class FusedLoop {
  readonly parameters: core.Variable[] = [];
  readonly args: core.Expression[] = [];
  readonly statements: core.Statement[] = [];
  private readonly b: Builder;
  private readonly source: Mention;
  private readonly count: Mention;
  private readonly from: Mention | undefined;
  private readonly pieces: PieceCursor | undefined;
  private readonly turn: core.Variable;

  constructor(
    private readonly scope: Scope,
    node: ts.Node,
    private readonly chain: Chain,
  ) {
    const b = at(node);
    const { reads, window } = chain;
    const builtIn = (name: string, ...args: core.Expression[]): core.Expression =>
      callBuiltIn(scope, node, "array", name, args);
    this.b = b;
    this.turn = this.named("i");
    const given = translateExpression(scope, chain.source);
    if (reads === "array" && !window && isSplit(given)) {
      const [text, separator] = [this.input("text", given.receiver), this.input("separator", given.args[0])];
      this.pieces = pieceCursor(scope, node, { ...given, receiver: text(), args: [separator()] }, this.statements);
      this.source = text;
      this.count = required(this.pieces, "pieces").most;
      return;
    }
    this.source = this.input("items", given);
    const length = (): core.Expression => b.get(this.source(), "length");
    let count = reads === "count" ? builtIn("$wholeLength", this.source()) : length();
    if (window) {
      const [start, end] = ["start", "end"].map((name, i) => this.inputOr(name, window.positions[i]));
      const width = this.input("width", window.width ?? b.constant(undefined));
      this.from = this.constant("from", builtIn("$sliceStart", length(), start()));
      count = builtIn("$sliceLength", length(), this.from(), start(), end(), width());
    }
    this.count = this.constant("count", count);
  }

  build(ending: Ending): void {
    const { b, chain, turn } = this;
    const stages = chain.stages.map(({ kind, callback }) => ({
      kind,
      callback: this.input(kind === "map" ? "transform" : "keep", translateExpression(this.scope, callback)),
    }));
    if (chain.reads === "array" && stages.some(({ kind }) => kind === "map")) {
      const refusal = b.evaluate(b.fault("a typed array was cast to a plain one"));
      this.statements.push(b.if(b.is(this.source(), { is: "typed" }), [refusal]));
    }
    const body: core.Statement[] = [];
    const position = this.from ? b.arithmetic("+", this.from(), b.read(turn)) : b.read(turn);
    const first = chain.reads === "count" ? b.constant(undefined) : b.index(this.source(), position, true);
    const taken = this.named("item");
    let item: Mention = () => b.read(taken);
    let index: Mention = () => b.read(turn);
    let block = body;
    // What passes a filter has an index of its own, which goes up at the end of the filter's block.
    const counters: [block: core.Statement[], counter: core.Variable][] = [];
    // How many pieces there are is known only at the end.
    if (this.pieces) {
      const counter = this.variable("taken", b.constant(0));
      counters.push([body, counter]);
      index = () => b.read(counter);
    }
    for (const { kind, callback } of stages) {
      const outcome = b.apply(callback(), [item(), index()], "keep");
      if (kind === "map") {
        item = this.constant("mapped", outcome, block);
        continue;
      }
      const [inner, kept] = [[] as core.Statement[], this.variable("kept", b.constant(0))];
      block.push(b.if(outcome, inner));
      counters.push([inner, kept]);
      [block, index] = [inner, () => b.read(kept)];
    }
    const sink = this.sinkFor(ending, index, counters.length > 0 ? index : this.count);
    block.push(...sink.take(item));
    for (const [within, counter] of counters) within.push(this.step(counter));
    const more = b.compare("<", b.read(turn), this.count());
    const label = { name: "loop" };
    const withItem = (value: core.Expression): core.Statement[] => [b.declare(taken, value), ...body];
    if (this.pieces) this.statements.push(...loopOverPieces(b, this.pieces, label, withItem));
    else this.statements.push(b.declare(turn, b.constant(0)), b.loop(label, more, withItem(first), [this.step(turn)]));
    const result = sink.result();
    this.statements.push(b.return(result));
  }

  /** `index` is that of the item which is taken, and `taken` is how many there were, once the loop is over. */
  private sinkFor({ kind, args }: Ending, index: Mention, taken: Mention): Sink {
    const { b } = this;
    if (kind === "array") return this.collector(index, taken);
    if (kind === "count") return { take: () => [], result: taken };
    if (kind === "min" || kind === "max") return this.extreme(kind, index, taken);
    const first = args[0] ? translateExpression(this.scope, args[0]) : b.text(",");
    if (kind === "join") return this.joiner(first, index);
    if (kind === "printNumbers" || kind === "printItems") return this.printer(kind, first, index);
    const callback = this.input("callback", first);
    const call = (...given: core.Expression[]): core.Expression => b.apply(callback(), [...given, index()], "keep");
    if (kind === "forEach") return { take: (item) => [b.evaluate(call(item()))], result: () => b.constant(undefined) };
    if (kind === "reduce" || kind === "sum") {
      const total = this.variable("total", args[1] ? this.inputOr("initial", args[1])() : b.constant(0));
      const isEmpty = b.compare("===", taken(), b.constant(0));
      const result = (): core.Expression =>
        args[1] ? b.read(total) : b.conditional(isEmpty, b.fault("index out of bounds"), b.read(total));
      const next = (item: Mention): core.Expression =>
        kind === "reduce"
          ? call(b.read(total), item())
          : { ...b.arithmetic("+", b.read(total), call(b.constant(0), item())), numeric: true };
      return { take: (item) => [this.set(total, next(item))], result };
    }
    const found = (item: Mention): core.Expression =>
      kind === "find" ? item() : kind === "findIndex" ? index() : b.constant(kind === "some");
    return {
      take: (item) => [b.if(kind === "every" ? b.not(call(item())) : call(item()), [b.return(found(item))])],
      result: () => b.constant({ some: false, every: true, find: undefined, findIndex: -1 }[kind]),
    };
  }

  private collector(index: Mention, taken: Mention): Sink {
    const { b, chain } = this;
    const isPart = chain.stages.length === 0;
    const made = isPart ? b.intrinsic("newArrayLike", this.source(), this.count()) : b.newArray(this.count());
    const collected = this.constant(isPart ? "part" : "collected", made);
    return {
      take: (item) => [b.evaluate(b.assign(b.index(collected(), index(), true), item(), true))],
      result: () => {
        if (taken !== this.count)
          this.statements.push(b.evaluate(b.assign(b.get(collected(), "length"), taken(), true)));
        return collected();
      },
    };
  }

  private extreme(kind: "min" | "max", index: Mention, taken: Mention): Sink {
    const { b } = this;
    const best = this.variable(kind === "min" ? "least" : "most", b.constant(0));
    const isZero = (count: Mention): core.Expression => b.compare("===", count(), b.constant(0));
    return {
      take: (item) => [this.set(best, b.conditional(isZero(index), item(), b.intrinsic(kind, b.read(best), item())))],
      result: () => b.conditional(isZero(taken), b.constant(undefined), b.read(best)),
    };
  }

  private joiner(separator: core.Expression, index: Mention): Sink {
    const { b } = this;
    const text = this.variable("text", b.text(""));
    const take = (item: Mention): core.Statement[] => {
      const steps: core.Statement[] = [];
      const piece = this.constant("piece", b.template([b.logical("??", item(), b.text(""))]), steps);
      const gap = b.conditional(b.compare(">", index(), b.constant(0)), { ...separator }, b.text(""));
      const each = b.arithmetic("+", b.get(piece(), "length"), b.get({ ...separator }, "length"));
      const longer = b.template([b.read(text), gap, piece()]);
      return [...steps, this.set(text, b.intrinsic("bounded", longer, b.arithmetic("*", this.count(), each)))];
    };
    return { take, result: () => b.read(text) };
  }

  private printer(kind: Printing, separator: core.Expression, index: Mention): Sink {
    const { b } = this;
    const print = (piece: core.Expression): core.Statement => b.evaluate(b.intrinsic("print", b.template([piece])));
    const isJoined = separator.kind === "text" && separator.literal.bytes === "";
    const take = (item: Mention): core.Statement[] => {
      const gap = isJoined ? [] : [b.if(b.compare(">", index(), b.constant(0)), [print(separator)])];
      const text = (): core.Expression => b.template([item()]);
      // As `join` does, this takes a secret for any other text.
      const piece = kind === "printNumbers" ? item() : b.intrinsic("bounded", text(), b.get(text(), "length"));
      return [...gap, b.if(b.not(b.is(item(), { is: "nullish" })), [print(piece)])];
    };
    return { take, result: () => b.constant(undefined) };
  }

  private named(name: string): core.Variable {
    return { ...this.b.temporary(name), synthetic: false };
  }

  private input(name: string, value: core.Expression): Mention {
    const parameter = this.named(name);
    this.parameters.push(parameter);
    this.args.push(value);
    return () => this.b.read(parameter);
  }

  private inputOr(name: string, written: ts.Expression | undefined): Mention {
    return this.input(name, written ? translateExpression(this.scope, written) : this.b.constant(undefined));
  }

  private variable(name: string, value: core.Expression, block = this.statements): core.Variable {
    const variable = this.named(name);
    block.push(this.b.declare(variable, value));
    return variable;
  }

  private constant(name: string, value: core.Expression, block = this.statements): Mention {
    const variable = this.variable(name, value, block);
    return () => this.b.read(variable);
  }

  private set(variable: core.Variable, value: core.Expression): core.Statement {
    return this.b.evaluate(this.b.assign(this.b.read(variable), value));
  }

  private step(counter: core.Variable): core.Statement {
    const { b } = this;
    return this.set(counter, { ...b.arithmetic("+", b.read(counter), b.constant(1)), numeric: true });
  }
}

export function fuse(scope: Scope, node: ts.Node, chain: Chain, ending: Ending): core.Expression {
  const b = at(node);
  const loop = new FusedLoop(scope, node, chain);
  loop.build(ending);
  const { parameters, statements, args } = loop;
  const steps = [...(chain.window ? ["slice"] : []), ...chain.stages.map(({ kind }) => kind)];
  const words = [...new Set(ending.kind === "array" ? steps : [...steps, ending.kind])];
  const name = words.map((word, i) => (i === 0 ? word : word[0].toUpperCase() + word.slice(1))).join("");
  const body = { receiver: undefined, closure: undefined, parameters, statements };
  return b.call(
    b.func(name, () => body, { origin: "prelude", specialization: "per-call" }),
    args,
  );
}
