// An array that is filled once, with a new object for each item, needs no pointers: item `i` is the `i`th that is made.
import { ITEMS, LENGTH, type Site } from "../analysis/heap.ts";
import type { Instance } from "../analysis/instance.ts";
import { constantOf, isNothing, NOTHING } from "../analysis/value.ts";
import type * as core from "../core/nodes.ts";
import { type CoreNode, someNode } from "../core/walk.ts";
import type { Layout, Layouts } from "./layouts.ts";

const MAX_EMBEDDED = 255;

function nodesOf({ func }: Instance): CoreNode[] {
  const nodes: CoreNode[] = [];
  someNode(func.body().statements, (node) => nodes.push(node) < 0);
  return nodes;
}

/** Whether an expression can only give an object that this very call of the function has made. */
function isNew(instance: Instance, node: core.Expression): boolean {
  const { facts } = instance;
  if (isNothing(facts.values.get(node) ?? NOTHING)) return true;
  const expansion = facts.expansions.get(node);
  if (expansion) return isNew(instance, expansion.body);
  switch (node.kind) {
    case "create":
    case "array":
    case "newArray":
      return true;
    case "sized":
    case "sequence":
      return isNew(instance, node.value);
    case "conditional":
      return isNew(instance, node.whenTrue) && isNew(instance, node.whenFalse);
    case "read": {
      const { variable } = node;
      const declaration = nodesOf(instance).find((other) => other.kind === "declare" && other.variable === variable);
      const value = declaration?.kind === "declare" ? declaration.value : undefined;
      return !variable.global && !variable.reassigned && value !== undefined && isNew(instance, value);
    }
    case "call": {
      const callee = facts.calls.get(node)?.callee;
      if (!callee || callee.waits) return false;
      // What an unrolled loop returns stands in copies of its body.
      return nodesOf(callee).every((other) =>
        other.kind === "return" ? isNew(callee, other.value) : other.kind !== "unroll",
      );
    }
    default:
      return false;
  }
}

/** The site of an array's items, if each is made in its own turn of the prelude's loop and stays in its place. */
export function embeddedItemsOf(layouts: Layouts, { exploded, first: array }: Layout): Site | undefined {
  if (!exploded || array.node.kind !== "newArray" || array.itemType || array.mutated) return undefined;
  const items = array.field(ITEMS).value;
  const [site, ...others] = items.objects;
  if (!site || others.length > 0 || !isNothing({ ...items, objects: [] }) || layouts.isSingleton(site))
    return undefined;
  const count = layouts.countOf(site);
  if (count > MAX_EMBEDDED || constantOf(array.field(LENGTH).value)?.is !== count) return undefined;
  const isPlain = site.isArray ? !site.itemType || constantOf(site.field(LENGTH).value) : site.category === "object";
  const { instance } = array;
  const stores = nodesOf(instance).filter(
    (node): node is core.Assign => node.kind === "assign" && node.target.kind === "index",
  );
  return isPlain && stores.length === 1 && isNew(instance, stores[0].value) ? site : undefined;
}
