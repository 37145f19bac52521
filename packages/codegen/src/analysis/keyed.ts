// `object[key]` is a choice among the fields that the key can name.

import type { Builder } from "../core/build.ts";
import { literalOf, textOf } from "../core/literal.ts";
import type * as core from "../core/nodes.ts";
import { problems } from "../diagnostics/catalog.ts";
import { whenEqual } from "./comparisons.ts";
import type { Site } from "./heap.ts";
import type { Operand, Run } from "./run.ts";
import { constantOf, isNothing, literalValue, primitiveValue, type Value } from "./value.ts";

/** An empty object that is written at up to this many numbers gets a field for each. */
const MAX_NUMBERED_KEYS = 32;

interface Choice {
  readonly name: string;
  /** What the key is when it names the field. */
  readonly spelling: string | number;
}

function fewWholeNumbers({ number, text }: Value): string[] | undefined {
  if (text || !number?.integer || number.hi - number.lo >= MAX_NUMBERED_KEYS) return undefined;
  return Array.from({ length: number.hi - number.lo + 1 }, (_, i) => `${number.lo + i}`);
}

/** All that the key can be, if its value says. */
function namesIn(key: Value): string[] | undefined {
  const constant = constantOf(key)?.is;
  if (typeof constant === "number") return [`${constant}`];
  return key.text?.literals && !key.number ? [...key.text.literals.values()].map(textOf) : undefined;
}

function fieldsOf(sites: readonly Site[]): string[] {
  return [...new Set(sites.flatMap((site) => site.members.filter((name) => !site.method(name))))];
}

function choicesAmong(names: readonly string[], key: Value): Choice[] {
  const isPossible = (spelling: string | number): boolean => {
    const value = typeof spelling === "number" ? primitiveValue(spelling) : literalValue(literalOf(spelling));
    return !isNothing(whenEqual(key, value));
  };
  return names.flatMap((name) => {
    const spellings = `${Number(name)}` === name ? [name, Number(name)] : [name];
    return spellings.filter(isPossible).map((spelling) => ({ name, spelling }));
  });
}

function matches(b: Builder, key: Operand, { spelling }: Choice): core.Expression {
  return b.compare("===", key(), typeof spelling === "number" ? b.constant(spelling) : b.text(spelling));
}

function sitesOf(run: Run, { object }: core.Index): readonly Site[] {
  const sites = run.valueOf(object).objects;
  for (const site of sites) run.read(site.traits);
  return sites;
}

export function readKeyed(run: Run, node: core.Index, key: Value): Value {
  const sites = sitesOf(run, node);
  const choices = choicesAmong(namesIn(key) ?? fieldsOf(sites), key);
  return run.expand(node, [node.object, node.index], `keyed ${JSON.stringify(choices)}`, (b, self, given) => {
    const arms = choices.map((choice) => [matches(b, given, choice), b.get(self(), choice.name)] as const);
    return b.choose(arms, b.constant(undefined));
  });
}

export function storeKeyed(run: Run, node: core.Assign, target: core.Index, key: Value): Value {
  const sites = sitesOf(run, target);
  const isEmpty = ({ keys }: Site): boolean => keys.length === 0;
  const listed = namesIn(key) ?? target.keys ?? (sites.every(isEmpty) ? fewWholeNumbers(key) : undefined);
  const choices = choicesAmong(listed ?? fieldsOf(sites), key);
  const isOpen = listed === undefined && constantOf(key)?.is === undefined;
  if (isOpen && (choices.length === 0 || (key.text && sites.some(isEmpty)))) {
    return run.refuse(problems.collection, node, "An object cannot be given keys that are known only at run time.");
  }
  const operands = [target.object, target.index, node.value];
  return run.expand(node, operands, `keyed ${JSON.stringify(choices)}`, (b, self, given, value) => {
    const store = ({ name }: Choice): core.Expression => b.assign(b.get(self(), name), value());
    const arms = choices.map((choice) => [matches(b, given, choice), store(choice)] as const);
    return b.choose(arms, b.fault("an object was given a key that it lacks"));
  });
}
