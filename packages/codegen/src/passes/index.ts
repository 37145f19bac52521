import type * as ir from "../ir/nodes.ts";
import { removeDeadCode } from "./dead-code.ts";
import { foldTemporaries } from "./fold-temporaries.ts";
import { removeKnownBounds } from "./known-bounds.ts";
import { sizePools } from "./pools.ts";
import { shareTables } from "./shared-tables.ts";
import { tidyControl } from "./tidy-control.ts";
import { passViews } from "./view-parameters.ts";
import { describeWatches } from "./watches.ts";

const PASSES: readonly ((program: ir.Program) => ir.Program)[] = [
  tidyControl,
  removeDeadCode,
  sizePools,
  foldTemporaries,
  tidyControl,
  passViews,
  shareTables,
  removeKnownBounds,
  describeWatches,
];

export function runPasses(program: ir.Program): ir.Program {
  return PASSES.reduce((current, pass) => pass(current), program);
}
