// Every modifier and decorator is known to be translated, or to mean nothing when the program runs, or is refused.
import { ts } from "ts-morph";
import { type Frontend, unsupported } from "./context.ts";

const { SyntaxKind } = ts;

type Treatment = "translated" | "only for types" | { readonly what: string; readonly help: string };

const TREATMENTS: Readonly<Record<ts.ModifierLike["kind"], Treatment>> = {
  [SyntaxKind.AbstractKeyword]: "translated",
  [SyntaxKind.AccessorKeyword]: "translated",
  [SyntaxKind.AsyncKeyword]: "translated",
  [SyntaxKind.DeclareKeyword]: "translated",
  [SyntaxKind.DefaultKeyword]: "translated",
  [SyntaxKind.ExportKeyword]: "translated",
  [SyntaxKind.StaticKeyword]: "translated",
  // On a constructor's parameter, each of these five makes a field.
  [SyntaxKind.OverrideKeyword]: "translated",
  [SyntaxKind.PrivateKeyword]: "translated",
  [SyntaxKind.ProtectedKeyword]: "translated",
  [SyntaxKind.PublicKeyword]: "translated",
  [SyntaxKind.ReadonlyKeyword]: "translated",
  [SyntaxKind.ConstKeyword]: "only for types",
  [SyntaxKind.InKeyword]: "only for types",
  [SyntaxKind.OutKeyword]: "only for types",
  [SyntaxKind.Decorator]: { what: "A decorator", help: "Call a plain function that does its work." },
};

function checkModifier(modifier: ts.ModifierLike): void {
  const treatment: Treatment | undefined = TREATMENTS[modifier.kind];
  if (typeof treatment !== "string") unsupported(modifier, treatment?.what ?? "This modifier", treatment?.help);
}

/** Covers all of `node`, also the code that is never translated because nothing calls it. */
export function checkModifiers(frontend: Frontend, node: ts.Node): void {
  const modifiers = ts.canHaveModifiers(node) ? node.modifiers : undefined;
  for (const modifier of modifiers ?? []) frontend.attempt(() => checkModifier(modifier), undefined);
  ts.forEachChild(node, (child) => checkModifiers(frontend, child));
}
