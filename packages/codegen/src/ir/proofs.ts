import type * as ir from "./nodes.ts";

function both(a: ir.Proof, b: ir.Proof): ir.Proof {
  return { lo: Math.max(a.lo, b.lo), hi: Math.min(a.hi, b.hi), mayBeNaN: a.mayBeNaN && b.mayBeNaN };
}

/** `replacement` has the value of `original`, so what was proved of either is still asserted. */
export function keepingProof({ proved }: ir.Expression, replacement: ir.Expression): ir.Expression {
  if (!proved || replacement.proved === proved) return replacement;
  return { ...replacement, proved: replacement.proved ? both(proved, replacement.proved) : proved };
}
