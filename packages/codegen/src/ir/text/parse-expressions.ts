import type { SourceLocation } from "../../api.ts";
import { type Literal, literalOf } from "../../core/literal.ts";
import type { Extern } from "../../core/nodes.ts";
import { F32, F64, I8, I16, I32, I64, type Interval, intervalOf, U8, U16, U32 } from "../../core/number-types.ts";
import * as make from "../build.ts";
import { resultTypeOf } from "../extern-result.ts";
import type * as ir from "../nodes.ts";
import { BOOL, type StructField, type Type, VIEW, VOID, WORD } from "../types.ts";
import { isInFlash } from "../walk.ts";
import { impliedSpan } from "./implied.ts";
import type { Tokens } from "./tokens.ts";

const ARITHMETIC = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>"] as const;
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="] as const;
const BUILT_IN_TYPES = [U8, I8, U16, I16, U32, I32, I64, F32, F64, BOOL, WORD, VIEW, VOID];

/** It folds and checks nothing, so that a test can write any IR, even a wrong one. */
export class ExpressionParser {
  protected readonly types = new Map(BUILT_IN_TYPES.map((type) => ["name" in type ? type.name : type.kind, type]));
  protected readonly fields = new Map<Type, Map<string, StructField>>();
  protected readonly variables = new Map<string, ir.Variable>();
  protected readonly functions = new Map<string, ir.Func>();
  protected readonly externs = new Map<string, Extern>();

  constructor(protected readonly tokens: Tokens) {}

  protected get location(): SourceLocation {
    return { file: "ir", line: this.tokens.line, column: 1, length: 1 };
  }

  protected named<Item>(table: ReadonlyMap<string, Item> | undefined): Item {
    const name = this.tokens.next();
    return table?.get(name) ?? this.tokens.fail(`${JSON.stringify(name)} is unknown here`);
  }

  protected type(): Type {
    const { tokens } = this;
    if (tokens.accept("*")) return { kind: "pointer", flash: tokens.accept("flash"), to: this.type() };
    if (tokens.accept("text")) return { kind: "text", capacity: tokens.between("<", ">", () => tokens.number()) };
    if (tokens.accept("foreign")) return { kind: "foreign", name: tokens.between("<", ">", () => tokens.string()) };
    if (tokens.peek() !== "[") return this.named(this.types);
    return { kind: "array", length: tokens.between("[", "]", () => tokens.number()), item: this.type() };
  }

  protected fault(): ir.Fault | undefined {
    return this.tokens.accept("else") ? { reason: this.tokens.string(), location: this.location } : undefined;
  }

  protected words(): Literal[] | undefined {
    if (!this.tokens.accept("of")) return undefined;
    const words = [this.literal()];
    while (this.tokens.accept("or")) words.push(this.literal());
    return words;
  }

  protected arguments(): ir.Expression[] {
    return this.tokens.list("(", ")", () => this.expression());
  }

  protected optionalExpression(): ir.Expression | undefined {
    return this.tokens.accept("_") ? undefined : this.expression();
  }

  protected expression(): ir.Expression {
    const { tokens } = this;
    const left = this.operand();
    if (tokens.accept("as"))
      return { kind: "convert", value: left, type: this.type(), words: this.words(), loss: this.fault() };
    const operator = tokens.acceptOneOf(["&&", "||"]);
    if (operator) return { kind: "logical", type: BOOL, operator, left, right: this.operand() };
    const comparison = tokens.acceptOneOf(COMPARISONS);
    if (!comparison) return left;
    const right = this.operand();
    return make.compare(comparison, left, right, this.span() ?? impliedSpan(left, right));
  }

  private span(): Interval | undefined {
    return this.tokens.accept("in") ? this.interval() : undefined;
  }

  private proved(): ir.Expression {
    const { tokens } = this;
    const value = tokens.between("(", ",", () => this.expression());
    const limits = this.interval();
    const mayBeNaN = tokens.accept("or") && tokens.accept("NaN");
    tokens.expect(")");
    return { ...value, proved: { ...limits, mayBeNaN } };
  }

  private interval(): Interval {
    const lo = this.tokens.number();
    this.tokens.expect("..");
    return { lo, hi: this.tokens.number() };
  }

  private literal(): Literal {
    return this.tokens.accept("secret")
      ? { bytes: "", secretName: this.tokens.string() }
      : literalOf(this.tokens.string());
  }

  private operand(): ir.Expression {
    const { tokens } = this;
    if (tokens.accept("!")) return { kind: "not", type: BOOL, value: this.operand() };
    if (tokens.accept("&")) return addressOf(this.operand());
    if (!this.startsType() && tokens.accept("*")) {
      const value = this.operand();
      return { kind: "dereference", type: targetOf(value.type), value };
    }
    let node = this.primary();
    while (tokens.peek() === "." || tokens.peek() === "[") node = this.partOf(node);
    return node;
  }

  private partOf(whole: ir.Expression): ir.Expression {
    if (this.tokens.accept(".")) {
      const field = this.named(this.fields.get(whole.type));
      return { kind: "field", type: field.type, object: whole, field };
    }
    const index = this.tokens.between("[", "]", () => this.expression());
    return { kind: "item", type: targetOf(whole.type), array: whole, index };
  }

  private startsType(ahead = 0): boolean {
    const token = this.tokens.peek(ahead);
    if (token === "*") return this.tokens.peek(ahead + 1) === "flash" || this.startsType(ahead + 1);
    return !this.variables.has(token) && (this.types.has(token) || token === "[" || token === "text");
  }

  private primary(): ir.Expression {
    const { tokens } = this;
    const token = tokens.peek();
    const bracketed = (): ir.Expression => tokens.between("(", ")", () => this.expression());
    if (token === "(") return bracketed();
    if (this.variables.has(token)) return useOf(this.named(this.variables));
    if (this.startsType()) return this.typed(this.type());
    if (this.functions.has(token) || this.externs.has(token)) return this.call();
    if (token.startsWith("@")) return this.runtime();
    if (token.startsWith('"') || token === "secret") return make.text(this.literal());
    if (token === "NaN" || !Number.isNaN(Number.parseFloat(token))) return make.integer(tokens.number());
    switch (tokens.next()) {
      case "true":
      case "false":
        return make.bool(token === "true");
      case "zero":
        return { kind: "zero", type: tokens.between("(", ")", () => this.type()) };
      case "proved":
        return this.proved();
      case "load":
        return make.load(bracketed());
      case "items": {
        const array = bracketed();
        return addressOf(array, targetOf(array.type));
      }
      default:
        return tokens.fail(`${JSON.stringify(token)} is unknown here`);
    }
  }

  private call(): ir.Expression {
    if (this.functions.has(this.tokens.peek())) {
      const func = this.named(this.functions);
      return { kind: "call", type: func.result, func, args: this.arguments() };
    }
    const extern = this.named(this.externs);
    return { kind: "extern", type: resultTypeOf(extern), extern, args: this.arguments(), location: this.location };
  }

  private runtime(): ir.Expression {
    const { tokens } = this;
    const name = tokens.next().slice(1) as ir.RuntimeFunction;
    const operandType = tokens.peek() === "<" ? tokens.between("<", ">", () => this.type()) : undefined;
    const args = this.arguments();
    const type = tokens.accept(":") ? this.type() : VOID;
    return make.runtime(name, type, args, { operandType, fault: this.fault() });
  }

  /** What follows a type: an aggregate's parts, or an operation or a constant in brackets. */
  private typed(type: Type): ir.Expression {
    const { tokens } = this;
    if (tokens.peek() === "{")
      return { kind: "aggregate", type, parts: tokens.list("{", "}", () => this.optionalExpression()) };
    return tokens.between("(", ")", () => {
      const first = this.operand();
      if (tokens.peek() === "?") {
        const whenTrue = tokens.between("?", ":", () => this.operand());
        return { kind: "conditional", type, condition: first, whenTrue, whenFalse: this.operand() };
      }
      const isLiteral = first.kind === "constant" || first.kind === "text";
      return isLiteral && tokens.peek() === ")" ? { ...first, type } : this.binary(type, first);
    });
  }

  private binary(type: Type, left: ir.Expression): ir.Binary {
    const { tokens } = this;
    const operator = tokens.acceptOneOf(ARITHMETIC) ?? tokens.fail("expected an operator");
    if (type.kind !== "int" && type.kind !== "float") return tokens.fail("arithmetic needs a number's type");
    const right = this.operand();
    const span = type.kind === "float" || tokens.accept("wrapping") ? undefined : (this.span() ?? intervalOf(type));
    return { kind: "binary", type, operator, left, right, span };
  }
}

function targetOf(type: Type): Type {
  if (type.kind === "pointer") return type.to;
  return type.kind === "array" ? type.item : VOID;
}

function addressOf(value: ir.Expression, to = value.type): ir.Expression {
  return { kind: "address", type: { kind: "pointer", to, flash: isInFlash(value) }, value };
}

function useOf(variable: ir.Variable): ir.Expression {
  const { storage, initial, type } = variable;
  const isNamedNumber = storage === "constant" && initial?.kind === "constant";
  return isNamedNumber ? { ...initial, type, named: variable } : make.read(variable);
}
