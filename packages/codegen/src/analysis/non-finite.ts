// An integer cannot hold NaN or Infinity, so dividing one by zero is a fault, unless the program is ready for them.
import type { Run } from "./run.ts";
import type { Value } from "./value.ts";

/** The drivers guard their own divisions. */
export function givesNonFinite({ solver, instance: { func } }: Run): boolean {
  return solver.expectsNonFinite && (!func.library || func.specialization === "inline");
}

/** For a test, in the user's code, that would catch NaN or Infinity in `value`. */
export function noteNonFiniteTest({ solver }: Run, value: Value): void {
  if (!value.number?.hidesNonFinite || solver.expectsNonFinite) return;
  solver.expectsNonFinite = true;
  solver.invalidate(solver.instances.values());
}
