// A program is a tree of text. Each node says what may take its place, which is all that shrinking needs to know.

export interface Interval {
  readonly lo: number;
  readonly hi: number;
}

export type Part = string | number | Code | readonly Part[];

/** For a number, the interval holds every value that it can have; for text, every length. */
export interface Code extends Interval {
  readonly sort: "statement" | "integer" | "fraction" | "boolean" | "text" | "other";
  readonly parts: readonly (string | Code)[];
}

type Tag = (texts: TemplateStringsArray, ...holes: Part[]) => Code;

function flatten(part: Part): (string | Code)[] {
  if (typeof part !== "object") return [String(part)];
  return "parts" in part ? [part] : part.flatMap(flatten);
}

export function tag(sort: Code["sort"], { lo, hi }: Interval = { lo: 0, hi: 0 }): Tag {
  return (texts, ...holes) => ({ sort, lo, hi, parts: texts.flatMap((text, i) => [text, ...flatten(holes[i] ?? [])]) });
}

export const code = tag("other");
export const boolean = tag("boolean");
export const integer = (lo: number, hi: number): Tag => tag("integer", { lo, hi });
export const fraction = (size: number): Tag => tag("fraction", { lo: -size, hi: size });
export const text = (longest: number): Tag => tag("text", { lo: 0, hi: longest });
export const statement: Tag = (texts, ...holes) => tag("statement")`${code(texts, ...holes)}\n`;

export const commas = (parts: readonly Part[]): Part[] => parts.map((part, i) => (i > 0 ? [", ", part] : part));
export const block = (...statements: Part[]): Code => code`{\n${statements}}`;
export const numeral = (value: number): string => (value < 0 ? `(${value})` : `${value}`);

export const within = (inner: Interval, outer: Interval): boolean => outer.lo <= inner.lo && inner.hi <= outer.hi;
export const sizeOf = ({ lo, hi }: Interval): number => Math.max(-lo, hi);
export const hull = (...all: Interval[]): Interval => ({
  lo: Math.min(...all.map(({ lo }) => lo)),
  hi: Math.max(...all.map(({ hi }) => hi)),
});

function join({ parts }: Code): string {
  return parts.map((part) => (typeof part === "string" ? part : join(part))).join("");
}

export function textOf(program: Code): string {
  let depth = 0;
  const lines = join(program).split("\n").filter(Boolean);
  const indented = lines.map((line) => {
    if (line.startsWith("}")) depth--;
    const indent = "  ".repeat(depth);
    if (line.endsWith("{")) depth++;
    return `${indent}${line}\n`;
  });
  return indented.join("");
}

const childrenOf = ({ parts }: Code): Code[] => parts.filter((part) => typeof part !== "string");
const descendantsOf = (node: Code): Code[] => childrenOf(node).flatMap((child) => [child, ...descendantsOf(child)]);

function simplestLike({ sort, lo, hi }: Code): string[] {
  if (sort === "integer" || sort === "fraction") return [numeral(Math.max(lo, Math.min(hi, 1)))];
  return { statement: [""], boolean: ["true", "false"], text: ['""'], other: [] }[sort];
}

/** They stay within the node's interval, on which the code around it may rely. */
function standInsFor(node: Code, nested: boolean): Code[] {
  const candidates = nested
    ? descendantsOf(node).filter((inner) => inner.sort === node.sort && within(inner, node))
    : simplestLike(node).map((simplest) => ({ ...node, parts: [simplest] }));
  return node.sort === "other" ? [] : candidates.filter((candidate) => join(candidate).length < join(node).length);
}

function replace(root: Code, old: Code, standIn: Code): Code {
  if (root === old) return standIn;
  return { ...root, parts: root.parts.map((part) => (typeof part === "string" ? part : replace(part, old, standIn))) };
}

/** Every program that is one step smaller, the boldest steps first. Later statements go first: they use earlier ones. */
export function smallerPrograms(program: Code): (() => Code)[] {
  const lastFirst = (node: Code): Code[] =>
    childrenOf(node)
      .reverse()
      .flatMap((child) => [child, ...lastFirst(child)]);
  const nodes = lastFirst(program);
  const steps = (ofStatements: boolean, nested: boolean): (() => Code)[] =>
    nodes
      .filter(({ sort }) => (sort === "statement") === ofStatements)
      .flatMap((node) => standInsFor(node, nested).map((standIn) => () => replace(program, node, standIn)));
  return [...steps(true, false), ...steps(true, true), ...steps(false, false), ...steps(false, true)];
}
