/** A broken invariant. The verifier adds where it is. */
export class Violation extends Error {}

export function demand(holds: boolean, message: string): asserts holds {
  if (!holds) throw new Violation(message);
}
