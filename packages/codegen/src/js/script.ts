import type { SourceLocation } from "../api.ts";
import { callersOf } from "../faults/callers.ts";
import type * as ir from "../ir/nodes.ts";
import { getOrCreate } from "../support/collections.ts";

/** What the printing of one script shares. */
export class Script {
  /** The places that functions are given by their callers, by number. */
  private readonly origins: Record<number, SourceLocation> = {};
  /** The table that the script starts with. */
  readonly faults: [Record<number, SourceLocation>, ...ir.Fault[]] = [this.origins];
  private readonly names = new Map<object, string>();

  nameOf(thing: { readonly name: string }): string {
    return getOrCreate(this.names, thing, () => `${thing.name.replace(/\W|^\d/g, "_")}$${this.names.size}`);
  }

  /** An expression for the fault, to hand to the runtime. */
  fault(fault: ir.Fault): string {
    const { file, line, column, length } = fault.location;
    const entry = `faults[${this.faults.push({ ...fault, location: { file, line, column, length } }) - 1}]`;
    const callers = callersOf(fault.location);
    if (!callers) return entry;
    for (const [number, origin] of callers.origins) this.origins[number] = origin;
    // A check that passes must stay cheap, so this changes the entry and makes no new one.
    return `(${entry}.location = faults[0][${this.nameOf(callers.parameter)}], ${entry})`;
  }
}
