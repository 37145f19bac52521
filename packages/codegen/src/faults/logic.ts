import type { SourceLocation } from "../api.ts";
import { U32 } from "../core/number-types.ts";
import type * as ir from "../ir/nodes.ts";
import { visitExpressions, visitStatements } from "../ir/walk.ts";
import { getOrCreate } from "../support/collections.ts";
import { faultsOf, findOrigins, passCallers } from "./callers.ts";

/** A parameter costs nothing here, and any loop can fault, so every statement counts. */
function faultsIn({ body }: ir.Func): SourceLocation[] {
  const locations: SourceLocation[] = [];
  visitStatements(body, ({ location }) => locations.push(location));
  visitExpressions(body, (node) => locations.push(...faultsOf(node).map(({ location }) => location)));
  return locations;
}

/** Makes the logic tier's faults name the user's lines. */
export function placeLogicFaults(program: ir.Program): ir.Program {
  const numbers = new Map<string, number>();
  const numberOf = ({ file, line, column }: SourceLocation): number =>
    getOrCreate(numbers, `${file}:${line}:${column}`, () => numbers.size);
  return passCallers(program, findOrigins(program, faultsIn), { type: U32, numberOf });
}
