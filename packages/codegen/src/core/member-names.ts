// Accessors, private fields and tags are kept among an object's keys, under a mark that no key of a program can have.

export const MARK = "\x01";

export function accessorKey(kind: "get" | "set", name: string): string {
  return `${MARK}${kind} ${name}`;
}

export function privateKey(name: string): string {
  return `${MARK}${name}`;
}

/** The fields of a promise. */
export const SETTLED = privateKey("settled");
export const RESULT = privateKey("value");

/** The name under which a program can read the member, if it can by a computed key. */
export function readableName(key: string): string | undefined {
  if (!key.startsWith(MARK)) return key;
  const prefix = [accessorKey("get", ""), accessorKey("set", "")].find((start) => key.startsWith(start));
  return prefix && key.slice(prefix.length);
}
