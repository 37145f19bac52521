// Users' text stays text in the C++.

const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** `bytes` has one character for each byte. Octal escapes have a fixed length, so no digit after one can join it. */
export function stringLiteral(bytes: string): string {
  const escaped = bytes.replace(
    /[^ -~]|["\\]/g,
    (byte) => ESCAPES[byte] ?? `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  // Two question marks would start a trigraph.
  return `"${escaped.replace(/(?<=\?)\?/g, "\\?")}"`;
}

export function characterLiteral(byte: string): string {
  return `'${byte === "'" ? "\\'" : byte === '"' ? byte : (ESCAPES[byte] ?? byte)}'`;
}

/** The braces that make a `ts::Text`. */
export function textInitializer(bytes: string): string {
  const items = [...bytes].map((byte) =>
    /[ -~]/.test(byte) && byte !== "," ? characterLiteral(byte) : `${byte.charCodeAt(0)}`,
  );
  return `{${bytes.length}, {${items.join(", ")}}}`;
}

/** A backslash at the end, or its trigraph, would carry the comment onto the next line. */
export function lineComment(text: string): string {
  const line = text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, " ").trimEnd();
  return `// ${/(\\|\?\?\/)$/.test(line) ? `${line}.` : line}`;
}
