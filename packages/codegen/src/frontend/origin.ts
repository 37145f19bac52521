// Whose code a node is: the user's, tsino's or JavaScript's.
import type { ts } from "ts-morph";
import type * as core from "../core/nodes.ts";
import { originOfFile } from "./library-paths.ts";

export function originOf(node: ts.Node): core.Origin {
  return originOfFile(node.getSourceFile().fileName);
}

export function isLibrary(node: ts.Node): boolean {
  return originOf(node) !== "user";
}

/** Declared by TypeScript's own library, or by the prelude's globals. */
export function isBuiltIn(declaration: ts.Node): boolean {
  return declaration.getSourceFile().isDeclarationFile;
}

/** The name of one of JavaScript's own things. A program's namesake has none. */
export function builtInNameOf(symbol: ts.Symbol | undefined): string | undefined {
  const declaration = symbol?.declarations?.[0];
  return declaration && isBuiltIn(declaration) ? symbol.name : undefined;
}
