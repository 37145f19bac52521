import { constantOf, publicLiterals } from "../analysis/value.ts";
import type * as core from "../core/nodes.ts";
import { narrowestType } from "../core/number-types.ts";
import { someNode } from "../core/walk.ts";
import * as make from "../ir/build.ts";
import type * as ir from "../ir/nodes.ts";
import { sizeOf } from "../ir/types.ts";
import { fallsThrough, jumpsTo } from "../ir/walk.ts";
import { checksItself } from "../support/self-check.ts";
import { type Body, DEAD_END } from "./body.ts";
import { areEqual, lowerCondition } from "./conditions.ts";
import { lower, lowerEffect } from "./expressions.ts";
import { type Operand, payloadOf } from "./operand.ts";
import { partsByKind } from "./representation.ts";
import { declareVariable, holderOf } from "./variables.ts";

const MOST_IN_REGISTERS = 8;

/** Declares the storage of the objects that do not outlive a turn of `loop`, or else the function. */
export function declareStorage(body: Body, loop: core.Loop | undefined): void {
  const { placement, memory } = body.lowering;
  for (const site of placement.ownedBy(body.instance)) {
    const { nest, count } = placement.regionOf(site);
    if (nest.at(-1) !== loop) continue;
    const type = memory.storageType(site);
    const variable: ir.Variable = {
      name: `${memory.nameOf(site)}Storage`,
      type,
      location: body.locate(site.node.location),
      storage: "local",
    };
    // avr-gcc keeps a short list in registers, and then warns of the items past its length unless they are set.
    const startsEmpty = count > 1 || (site.isArray && sizeOf(type) <= MOST_IN_REGISTERS);
    body.emit({ kind: "declare", variable, value: startsEmpty ? make.zero(type) : undefined });
    body.output.storage.set(site, make.read(variable));
  }
}

export function lowerStatements(body: Body, statements: readonly core.Statement[]): void {
  for (const [i, statement] of statements.entries()) {
    if (!body.facts.reached.has(statement)) body.end({ kind: "unreachable", text: "" });
    const next = statements[i + 1];
    const described =
      statement.kind === "comment" && next?.kind === "declare" ? describedVariable(body, next) : undefined;
    if (described && statement.kind === "comment") described.comments = statement.lines;
    else body.at(statement, () => lowerStatement(body, statement));
  }
}

/** The static variable or named constant that a declaration becomes, so that its comment can go with it. */
function describedVariable(body: Body, { variable }: core.Declare): ir.Variable | undefined {
  const { lowering } = body;
  const value = variable.global ? lowering.solver.global(variable).value : body.instance.storedIn(variable);
  const constant = constantOf(value)?.is;
  if (typeof constant === "number") return lowering.namedConstant(variable.name, constant, variable.location);
  return variable.global ? holderOf(body, variable).variable : undefined;
}

function block(body: Body, statements: readonly core.Statement[]): ir.Statement[] {
  return body.capture(() => lowerStatements(body, statements)).statements;
}

function emitCompound(body: Body, statement: ir.Statement): void {
  body.output.statements.push(statement);
  if (!fallsThrough([statement])) throw DEAD_END;
}

function lowerLoop(body: Body, node: core.Loop): void {
  const { testsLast } = node;
  const label = body.labelFor(node.label);
  declareStorage(body, node);
  const reached = (statements: readonly core.Statement[]): ir.Statement[] =>
    statements[0] && body.facts.reached.has(statements[0]) ? block(body, statements) : [];
  const { statements: prepare, ended } = body.capture(() => lowerCondition(body, node.condition));
  const condition = ended?.result ?? make.bool(true);
  if (!testsLast && (!ended || (condition.kind === "constant" && !condition.value))) {
    body.output.statements.push(...prepare);
    if (!ended) throw DEAD_END;
    return;
  }
  emitCompound(body, {
    kind: "loop",
    location: body.location,
    label,
    prepare,
    condition,
    testsLast,
    body: reached(node.body),
    update: reached(node.update),
    provedTrips: checksItself() ? body.facts.trips.get(node) : undefined,
  });
}

/** What a C++ `switch` can test directly: a plain integer or word, against constants. */
function directMatches(
  subject: Operand,
  matches: readonly Operand[],
): { value: ir.Expression; matches: ir.Expression[] } | undefined {
  const [kind = "", ...others] = partsByKind(subject.value).keys();
  const value = others.length === 0 ? payloadOf(subject, kind) : undefined;
  const plain = value?.type.kind === "int" || (value?.type.kind === "word" && publicLiterals(subject.value.text));
  const constants = matches.flatMap((match) => (constantOf(match.value) && payloadOf(match, kind)) ?? []);
  const areWhole = constants.every(({ type }) => type.kind !== "float");
  return value && plain && areWhole && constants.length === matches.length ? { value, matches: constants } : undefined;
}

function lowerSwitch(body: Body, node: core.Switch): void {
  const subject = body.reusableOperand(lower(body, node.value));
  const seen = new Set<unknown>();
  const entered = node.cases.flatMap((clause) => {
    if (!clause.match || !body.facts.reached.has(clause)) return [];
    const match = lower(body, clause.match);
    const key = constantOf(match.value) ? constantOf(match.value)?.is : clause;
    return seen.size < seen.add(key).size ? [{ clause, match }] : [];
  });
  const direct = directMatches(
    subject,
    entered.map(({ match }) => match),
  );
  const type = narrowestType({ lo: 0, hi: entered.length });
  const value =
    direct?.value ??
    entered.reduceRight<ir.Expression>(
      (rest, { match }, i) => make.conditional(type, areEqual(body, subject, match), make.integer(i), rest),
      make.integer(entered.length),
    );

  // A variable that one case declares and another uses is declared for them all.
  const hoisted = node.cases.flatMap((clause, i) =>
    clause.body.flatMap((statement) => {
      const later = node.cases.slice(i + 1).flatMap(({ body }) => body);
      return statement.kind === "declare" &&
        someNode(later, (part) => part.kind === "read" && part.variable === statement.variable)
        ? statement.variable
        : [];
    }),
  );
  for (const variable of hoisted) {
    declareVariable(body, variable, undefined);
    body.predeclared.add(variable);
  }
  const cases = node.cases.map((clause): ir.Case => {
    const index = entered.findIndex((entry) => entry.clause === clause);
    const matches =
      index >= 0
        ? [direct?.matches[index] ?? make.integer(index)]
        : !clause.match && body.facts.reached.has(clause)
          ? [undefined]
          : [];
    return { matches, body: clause.body[0] && body.facts.reached.has(clause.body[0]) ? block(body, clause.body) : [] };
  });
  body.emit({
    kind: "switch",
    label: body.labelFor(node.label),
    value,
    cases: cases.filter((clause) => clause.matches.length + clause.body.length > 0),
  });
}

function lowerStatement(body: Body, node: core.Statement): void {
  switch (node.kind) {
    case "declare":
      declareVariable(body, node.variable, node.value && lower(body, node.value));
      return;
    case "evaluate":
      lowerEffect(body, node.value);
      return;
    case "if": {
      const condition = lowerCondition(body, node.condition);
      if (condition.kind === "constant") lowerStatements(body, condition.value ? node.whenTrue : node.whenFalse);
      else
        emitCompound(body, {
          kind: "if",
          location: body.location,
          condition,
          whenTrue: block(body, node.whenTrue),
          whenFalse: block(body, node.whenFalse),
        });
      return;
    }
    case "loop":
      lowerLoop(body, node);
      return;
    case "switch":
      lowerSwitch(body, node);
      return;
    case "block": {
      const statements = block(body, node.body);
      if (node.label && jumpsTo(statements, "break", body.labelFor(node.label)))
        body.emit({ kind: "block", label: body.labelFor(node.label), body: statements });
      else for (const statement of statements) body.output.statements.push(statement);
      if (!fallsThrough(body.output.statements)) throw DEAD_END;
      return;
    }
    case "break":
    case "continue":
      body.end({ kind: node.kind, label: body.labelFor(node.label) });
      return;
    case "return":
      body.leave(lower(body, node.value));
      return;
    case "comment":
      for (const text of node.lines) body.emit({ kind: "comment", text });
      return;
  }
}
