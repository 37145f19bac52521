// Breaks a long line of C++ where a person would: outside brackets first, and at the loosest operator.

const LINE_WIDTH = 120;
const CONTINUATION = "    ";
/** A break that leaves less than this on its line only pushes the problem down. */
const SHORTEST_PART = 16;

/** The loosest first. A line breaks after each of these. */
const SEPARATORS = [
  /; /,
  /, /,
  / [?:] /,
  / \|\| /,
  / && /,
  / [-+]?= /,
  / (?:[|&^]|[=!<>]=|[<>]) /,
  / [-+] /,
  / [*/%] /,
];
const TOKENS = new RegExp(
  [/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\*.*?\*\/|\/\/.*|<[\w:*]+(?:, \w+)+>|[([{]+|[)\]}]/, ...SEPARATORS]
    .map(({ source }) => `(${source})`)
    .join("|"),
  "g",
);

interface Break {
  readonly at: number;
  readonly cost: number;
}

/** Where the line may break, and where its code ends and a comment begins. */
function scan(line: string): { readonly breaks: readonly Break[]; readonly end: number } {
  const breaks: Break[] = [];
  const bracketCost = SEPARATORS.length + 1;
  let depth = 0;
  for (const match of line.matchAll(TOKENS)) {
    const [token, , ...separators] = match;
    const at = match.index + token.length;
    const looseness = separators.findIndex((separator) => separator !== undefined);
    if (token.startsWith("//")) return { breaks, end: line.slice(0, match.index).trimEnd().length };
    if (looseness >= 0) breaks.push({ at, cost: depth * bracketCost + looseness });
    else if (/^[([{]/.test(token)) {
      depth += token.length;
      if (line[at] !== ")" && at < line.length) breaks.push({ at, cost: (depth + 1) * bracketCost });
    } else if (/^[)\]}]/.test(token)) depth--;
  }
  return { breaks, end: line.length };
}

/** Literals, comments and directives are never broken, so a line may stay too long. A comment moves above its code. */
export function wrap(line: string): string[] {
  if (line.length <= LINE_WIDTH || line.startsWith("#")) return [line];
  const { breaks, end } = scan(line);
  const margin = line.slice(0, line.search(/\S/));
  if (end > 0 && end < line.length) return [margin + line.slice(end).trim(), ...wrap(line.slice(0, end))];
  const lines: string[] = [];
  let [start, prefix, next] = [margin.length, margin, 0];
  while (prefix.length + end - start > LINE_WIDTH) {
    while (next < breaks.length && breaks[next].at < start + SHORTEST_PART) next++;
    if (next === breaks.length) break;
    const limit = start + LINE_WIDTH - prefix.length;
    let best = breaks[next];
    for (let i = next; i < breaks.length && breaks[i].at <= limit; i++)
      if (breaks[i].cost <= best.cost) best = breaks[i];
    lines.push(prefix + line.slice(start, best.at).trimEnd());
    [start, prefix] = [best.at, margin + CONTINUATION];
  }
  return [...lines, prefix + line.slice(start)];
}
