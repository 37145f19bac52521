import { type Literal, textOf } from "../../core/literal.ts";
import type { Extern } from "../../core/nodes.ts";
import { type Interval, intervalOf } from "../../core/number-types.ts";
import { getOrCreate } from "../../support/collections.ts";
import type * as ir from "../nodes.ts";
import { sameType } from "../same.ts";
import type { StructField, StructType, Type } from "../types.ts";
import { unknownKind } from "../unknown-kind.ts";
import { impliedSpan, impliedType } from "./implied.ts";
import { Names } from "./names.ts";

/** A secret is shown by its name alone. */
function printLiteral(literal: Literal): string {
  const { secretName } = literal;
  return secretName === undefined ? JSON.stringify(textOf(literal)) : `secret ${JSON.stringify(secretName)}`;
}

export function printWords(words: readonly Literal[] | undefined): string {
  return words ? ` of ${words.map(printLiteral).join(" or ")}` : "";
}

export function printFault(fault: ir.Fault | undefined): string {
  return fault ? ` else ${JSON.stringify(fault.reason)}` : "";
}

function printSpan(span: Interval | undefined, implied: Interval | undefined): string {
  const isImplied = span?.lo === implied?.lo && span?.hi === implied?.hi;
  return span && !isImplied ? ` in ${span.lo}..${span.hi}` : "";
}

/** Prints expressions and types, and notes what they mention that needs a declaration. */
export class ExpressionPrinter {
  readonly structs = new Set<StructType>();
  /** By their declarations, since each use of an extern can have an object of its own. */
  readonly externs = new Map<string, Extern>();
  readonly globalNames = new Names();
  private localNames = new Names();
  private readonly typeNames = new Names();
  private readonly externNames = new Names();
  private readonly fieldNames = new Map<Type, Names>();

  enterFunction(): void {
    this.localNames = new Names(this.globalNames);
  }

  variable(variable: ir.Variable): string {
    return (variable.storage === "local" ? this.localNames : this.globalNames).of(variable);
  }

  field(owner: Type, field: StructField): string {
    return getOrCreate(this.fieldNames, owner, () => new Names()).of(field);
  }

  extern(extern: Extern): string {
    const { form, name, parameters, result } = extern;
    const first = getOrCreate(this.externs, JSON.stringify([form, name, parameters, result]), () => extern);
    return `$${this.externNames.of(first)}`;
  }

  type(type: Type): string {
    switch (type.kind) {
      case "int":
      case "float":
        return type.name;
      case "bool":
      case "word":
      case "view":
      case "void":
        return type.kind;
      case "text":
        return `text<${type.capacity}>`;
      case "foreign":
        return `foreign<${JSON.stringify(type.name)}>`;
      case "pointer":
        return `*${type.flash ? "flash " : ""}${this.type(type.to)}`;
      case "array":
        return `[${type.length}]${this.type(type.item)}`;
      case "struct":
        this.structs.add(type);
        return this.typeNames.of(type);
      default:
        return unknownKind(type);
    }
  }

  list(nodes: readonly (ir.Expression | undefined)[]): string {
    return nodes.map((node) => (node ? this.expression(node) : "_")).join(", ");
  }

  expression(node: ir.Expression): string {
    const { proved } = node;
    if (!proved) return this.operation(node);
    return `proved(${this.operation(node)}, ${proved.lo}..${proved.hi}${proved.mayBeNaN ? " or NaN" : ""})`;
  }

  private operation(node: ir.Expression): string {
    switch (node.kind) {
      case "constant":
        return this.constant(node);
      case "text":
        return node.type.kind === "view" ? printLiteral(node.literal) : this.typed(node, printLiteral(node.literal));
      case "zero":
        return `zero(${this.type(node.type)})`;
      case "variable":
        return this.variable(node.variable);
      case "field":
        return `${this.owner(node.object)}.${this.field(node.object.type, node.field)}`;
      case "item":
        return `${this.owner(node.array)}[${this.expression(node.index)}]`;
      case "address":
        return this.address(node);
      case "dereference":
        return `*${this.operand(node.value)}`;
      case "load":
        return `load(${this.expression(node.value)})`;
      case "not":
        return `!${this.operand(node.value)}`;
      case "binary":
        return this.binary(node);
      case "compare":
        return this.infix(node) + printSpan(node.span, impliedSpan(node.left, node.right));
      case "logical":
        return this.infix(node);
      case "conditional": {
        const [condition, whenTrue, whenFalse] = [node.condition, node.whenTrue, node.whenFalse].map((part) =>
          this.operand(part),
        );
        return this.typed(node, `${condition} ? ${whenTrue} : ${whenFalse}`);
      }
      case "convert":
        return `${this.operand(node.value)} as ${this.type(node.type)}${printWords(node.words)}${printFault(node.loss)}`;
      case "aggregate":
        return `${this.type(node.type)}{${this.list(node.parts)}}`;
      case "call":
        return `${this.globalNames.of(node.func)}(${this.list(node.args)})`;
      case "runtime":
        return this.runtime(node);
      case "extern":
        return `${this.extern(node.extern)}(${this.list(node.args)})`;
      default:
        return unknownKind(node);
    }
  }

  /** There is no precedence to remember: an operation inside another always has brackets. */
  private operand(node: ir.Expression): string {
    const isBare = node.kind === "compare" || node.kind === "logical" || node.kind === "convert";
    const needsBrackets = (isBare || node.kind === "runtime") && !node.proved;
    return needsBrackets ? `(${this.expression(node)})` : this.expression(node);
  }

  private owner(node: ir.Expression): string {
    return node.kind === "dereference" || node.kind === "address" ? `(${this.expression(node)})` : this.operand(node);
  }

  private typed({ type }: ir.Expression, inner: string): string {
    return `${this.type(type)}(${inner})`;
  }

  private infix({ left, operator, right }: ir.Binary | ir.Compare | ir.Logical): string {
    return `${this.operand(left)} ${operator} ${this.operand(right)}`;
  }

  private constant(node: ir.Constant): string {
    const { value, named } = node;
    const spelling = named ? this.variable(named) : Object.is(value, -0) ? "-0" : `${value}`;
    const implied = named?.type ?? impliedType(value);
    return implied && sameType(implied, node.type) ? spelling : this.typed(node, spelling);
  }

  private address({ type, value }: ir.Unary): string {
    const toItems = type.kind === "pointer" && value.type.kind === "array" && sameType(type.to, value.type.item);
    return toItems ? `items(${this.expression(value)})` : `&${this.operand(value)}`;
  }

  private binary(node: ir.Binary): string {
    const { type, span } = node;
    const extent = type.kind === "float" ? "" : span ? printSpan(span, intervalOf(type)) : " wrapping";
    return this.typed(node, this.infix(node) + extent);
  }

  private runtime(node: ir.RuntimeCall): string {
    const operandType = node.operandType ? `<${this.type(node.operandType)}>` : "";
    const result = node.type.kind === "void" ? "" : `: ${this.type(node.type)}`;
    return `@${node.name}${operandType}(${this.list(node.args)})${result}${printFault(node.fault)}`;
  }
}
