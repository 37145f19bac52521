// The IR as text, which docs/architecture.md explains. The same program always prints the same.
import type { Extern, ExternType } from "../../core/nodes.ts";
import type * as ir from "../nodes.ts";
import type { StructType } from "../types.ts";
import { unknownKind } from "../unknown-kind.ts";
import { staticVariables, tasksOf } from "../usage.ts";
import { Names } from "./names.ts";
import { ExpressionPrinter, printFault, printWords } from "./print-expressions.ts";

function flags(settings: Readonly<Record<string, boolean | undefined>>): string {
  return Object.entries(settings)
    .map(([name, isSet]) => (isSet ? ` ${name}` : ""))
    .join("");
}

function indent(text: string): string {
  return text.replace(/^/gm, "  ");
}

function braces(lines: readonly string[]): string {
  return lines.length === 0 ? "{}" : `{\n${indent(lines.join("\n"))}\n}`;
}

function printExternType(type: ExternType): string {
  return type.kind === "number" ? type.type.name : type.kind;
}

class Printer extends ExpressionPrinter {
  private labelNames = new Names();
  private readonly taskNames = new Map<ir.Task, string>();

  program(functions: readonly ir.Func[], pools: readonly ir.Pool[]): string {
    const statics = staticVariables(functions).map((variable) => this.static(variable));
    for (const func of functions) this.globalNames.of(func);
    const names = new Names();
    const tasks = tasksOf(functions).map((task) => this.task(task, names.of({ name: task.func.name })));
    const poolLines = pools.filter(({ take }) => functions.includes(take)).map((pool) => this.pool(pool));
    const bodies = functions.map((func) => this.func(func));
    // Printing a struct's fields can add to the set.
    const structs: string[] = [];
    for (const struct of this.structs) structs.push(this.struct(struct));
    const externs = [...this.externs.values()].map((extern) => this.externDeclaration(extern));
    const head = [...structs, ...externs, ...statics, ...tasks, ...poolLines].join("\n");
    return [...(head ? [head] : []), ...bodies].join("\n\n");
  }

  statement(node: ir.Statement): string {
    switch (node.kind) {
      case "declare":
        return `${node.variable.temporary ? "temp" : "let"} ${this.declaration(node.variable, node.value)}`;
      case "assign":
        return `set ${this.expression(node.target)} = ${this.expression(node.value)}`;
      case "append": {
        const check = printFault(node.full) + flags({ trusted: node.trusted });
        return `append (${this.list([node.target, node.value])})${check}`;
      }
      case "evaluate":
        return `do ${this.expression(node.value)}`;
      case "if": {
        const otherwise = node.whenFalse.length > 0 ? ` else ${this.block(node.whenFalse)}` : "";
        return `if ${this.expression(node.condition)} ${this.block(node.whenTrue)}${otherwise}`;
      }
      case "loop":
        return this.loop(node);
      case "switch": {
        const head = `switch ${this.labelNames.of(node.label)} on ${this.expression(node.value)}`;
        return `${head} ${braces(node.cases.map((clause) => this.case(clause)))}`;
      }
      case "block":
        return `block ${this.labelNames.of(node.label)} ${this.block(node.body)}`;
      case "break":
      case "continue":
        return `${node.kind} ${this.labelNames.of(node.label)}`;
      case "return":
        return node.value ? `return ${this.expression(node.value)}` : "return";
      case "fault":
      case "comment":
        return `${node.kind} ${JSON.stringify(node.text)}`;
      case "unreachable":
        return node.kind;
      case "sleep":
        return `sleep ${this.expression(node.value)}`;
      case "watch":
        return `watch${flags({ quiet: node.quiet, samples: node.samples })}`;
      case "await":
        return `await ${this.globalNames.of(node.func)}(${this.list(node.args)})${this.clause("into", node.target)}`;
      case "spawn": {
        const name = this.taskNames.get(node.task) ?? node.task.func.name;
        return `spawn ${name}(${this.list(node.args)})${this.clause("slot", node.slot)}`;
      }
      case "goto":
      case "label":
        return `${node.kind} ${node.name}`;
      default:
        return unknownKind(node);
    }
  }

  static(variable: ir.Variable): string {
    return `${variable.storage} ${this.declaration(variable, variable.initial)}`;
  }

  private clause(keyword: string, value: ir.Expression | undefined): string {
    return value ? ` ${keyword} ${this.expression(value)}` : "";
  }

  private declaration(variable: ir.Variable, value?: ir.Expression): string {
    const declared = `${this.variable(variable)}: ${this.type(variable.type)}${printWords(variable.words)}`;
    return declared + this.clause("=", value);
  }

  private block(body: readonly ir.Statement[]): string {
    return braces(body.map((node) => this.statement(node)));
  }

  /** The parts stand in the order in which they run. */
  private loop(node: ir.Loop): string {
    const trips = node.provedTrips === undefined ? "" : ` trips ${node.provedTrips}`;
    const head = `loop ${this.labelNames.of(node.label)}${trips}`;
    const part = (name: "prepare" | "update"): string =>
      node[name].length > 0 ? ` ${name} ${this.block(node[name])}` : "";
    const test = (): string => `${part("prepare")} while ${this.expression(node.condition)}`;
    const turn = (): string => ` ${this.block(node.body)}${part("update")}`;
    return head + (node.testsLast ? turn() + test() : test() + turn());
  }

  private case({ matches, body }: ir.Case): string {
    return `case (${this.list(matches)}) ${this.block(body)}`;
  }

  private func(func: ir.Func): string {
    this.enterFunction();
    this.labelNames = new Names();
    const parameters = func.parameters.map((parameter) => this.declaration(parameter)).join(", ");
    const result = func.result.kind === "void" ? "" : `: ${this.type(func.result)}`;
    const traits = flags({ async: func.async, concurrent: func.concurrent });
    return `func ${this.globalNames.of(func)}(${parameters})${result}${traits} ${this.block(func.body)}`;
  }

  private struct(type: StructType): string {
    const fields = type.fields.map((field) => `${this.field(type, field)}: ${this.type(field.type)}`);
    return `${type.overlapping ? "union" : "struct"} ${this.type(type)} {${fields.join(", ")}}`;
  }

  private externDeclaration(extern: Extern): string {
    const { parameters, result, passive, announced } = extern;
    const signature = `(${parameters.map(printExternType).join(", ")}): ${printExternType(result)}`;
    return `extern ${this.extern(extern)}${signature}${flags({ passive, announced })}`;
  }

  private task(task: ir.Task, name: string): string {
    this.taskNames.set(task, name);
    const traits = flags({ replaceable: task.replaceable, once: task.startsOnce });
    return `task ${name} runs ${this.globalNames.of(task.func)} slots ${task.slots}${traits}`;
  }

  private pool({ name, object, take }: ir.Pool): string {
    return `pool ${new Names().of({ name })}: ${this.type(object)} from ${this.globalNames.of(take)}`;
  }
}

export function printIr({ functions, pools = [] }: Pick<ir.Program, "functions"> & Partial<ir.Program>): string {
  return new Printer().program(functions, pools);
}

/** For a message. Of a statement that holds others, only the first line. */
export function printHeading(node: ir.Statement | ir.Variable): string {
  const printer = new Printer();
  return ("kind" in node ? printer.statement(node) : printer.static(node)).split("\n")[0];
}
