/** Ends a switch on kinds. A kind that is left out fails to type-check, and is an error if it arrives all the same. */
export function unknownKind(node: never): never {
  throw new Error(`unknown kind of IR node: ${(node as { readonly kind: string }).kind}`);
}
