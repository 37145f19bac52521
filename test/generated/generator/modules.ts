// A program is written as one text, with a line that starts each file. Imports and exports follow from the names that
// each file uses, so shrinking need not know of them.
import type { Snippet } from "../../differential/snippet.ts";
import { START_MARK } from "./clock.ts";
import { type Code, statement, textOf } from "./code.ts";
import type { Scope } from "./scope.ts";

export interface Sample extends Snippet {
  /** What the board's clock reads at first. */
  readonly startMillis?: number;
}

interface Module {
  readonly name: string;
  readonly asNamespace: boolean;
  readonly body: string;
}

const END_OF_MODULE = /^\/\/ end of (\w+)( as namespace)?\n/m;
const DECLARATION = /^(let|const|function|async function|class|interface|type) (\w+)/gm;
const TYPES = ["List", "Str", "i8", "u8", "i16", "u16", "i32", "u32", "f32", "f64"];
const FROM_TSINO = ["millis", "sleep", ...TYPES];

/** What follows is another file, which can read the variables so far but not assign them. */
export function endOfModule(scope: Scope): Code {
  const imported = scope.variables.map(({ name, type }) => ({ name, type, writable: false }));
  scope.variables.splice(0, imported.length, ...imported);
  return statement`// end of ${scope.fresh("part")}${scope.dice.chance(0.3) ? " as namespace" : ""}`;
}

const word = (name: string): RegExp => new RegExp(`(?<!\\w|[^.]\\.)${name}\\b`, "g");

function importLine(names: readonly string[], types: readonly string[], from: string): string {
  return `import { ${names.map((name) => (types.includes(name) ? `type ${name}` : name)).join(", ")} } from "${from}";\n`;
}

function withImports(text: string, earlier: readonly Module[]): string {
  const isUsed = (name: string): boolean => word(name).test(text);
  const fromTsino = FROM_TSINO.filter(isUsed);
  let imports = fromTsino.length > 0 ? importLine(fromTsino, TYPES, "tsino") : "";
  let body = text;
  for (const module of earlier) {
    const path = `./${module.name}.ts`;
    const used = [...module.body.matchAll(DECLARATION)].filter(([, , name]) => isUsed(name));
    const names = used.map(([, , name]) => name);
    const types = used.filter(([, keyword]) => keyword === "interface" || keyword === "type").map(([, , name]) => name);
    // An import of which only types are used is dropped, and the module would not run.
    imports += `import "${path}";\n`;
    if (names.length === 0) continue;
    imports += module.asNamespace ? `import * as ${module.name} from "${path}";\n` : importLine(names, types, path);
    if (module.asNamespace) for (const name of names) body = body.replace(word(name), `${module.name}.${name}`);
  }
  return imports + body;
}

export function render(program: Code): Sample {
  const modules: Module[] = [];
  const files: Record<string, string> = {};
  const text = textOf(program);
  let rest = text;
  for (let end = END_OF_MODULE.exec(rest); end; end = END_OF_MODULE.exec(rest)) {
    const module = { name: end[1], asNamespace: end[2] !== undefined, body: rest.slice(0, end.index) };
    files[`${module.name}.ts`] = `${withImports(module.body, modules).replace(DECLARATION, "export $&")}export {};\n`;
    modules.push(module);
    rest = rest.slice(end.index + end[0].length);
  }
  const startMillis = Number.parseInt(text.split(START_MARK)[1] ?? "0", 10);
  return { source: withImports(rest, modules), startMillis, ...(modules.length > 0 && { files }) };
}

/** All its files, for people to read. */
export function listing({ source, files }: Snippet): string {
  if (!files) return source;
  return Object.entries({ ...files, "main.ts": source })
    .map(([name, text]) => `// ${name}\n${text}`)
    .join("\n");
}
