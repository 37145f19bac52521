import type { Extern } from "../core/nodes.ts";
import { BOOL, type Type, VOID } from "./types.ts";

export function resultTypeOf({ result }: Extern): Type {
  if (result.kind === "number") return result.type;
  return result.kind === "boolean" ? BOOL : VOID;
}
