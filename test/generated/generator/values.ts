// An expression of a given type, and one that prints a value of any type.
import { anyReading, periodsBetween } from "./clock.ts";
import { block, type Code, code, commas, statement, tag } from "./code.ts";
import { callback } from "./collections.ts";
import { condition } from "./conditions.ts";
import { anyEstimate, showEstimate } from "./estimates.ts";
import { anyFraction } from "./fractions.ts";
import { throughGeneric } from "./generics.ts";
import { integerIn } from "./integers.ts";
import { argumentsFor, findPath, type Path, pathTo } from "./paths.ts";
import { constant, deeper, insideFunction, type Scope } from "./scope.ts";
import { anyShared } from "./shared.ts";
import { statements } from "./statements.ts";
import { textUpTo } from "./text.ts";
import { type ArrayType, BOOLEAN, type FunctionType, SHORT_TEXT, type Type, WORDS } from "./types.ts";
import { newView, showView } from "./views.ts";

function newArray(scope: Scope, type: ArrayType): Code {
  const { dice } = scope;
  const { kind, item, length, name } = type;
  const items = (): Code =>
    code`[${commas(dice.several(kind === "list" ? 0 : length, length, () => valueFor(scope, item)))}]`;
  const derive = (from: Path<ArrayType> | undefined): Code | undefined =>
    from && code`${from.write()}.map(${callback(scope, from.type, (within) => code`(${valueFor(within, item)})`)})`;
  const copy = (from: Path | undefined): Code | undefined =>
    from && (kind === "array" && dice.chance(0.5) ? code`[...${from.write()}]` : code`${from.write()}.slice()`);
  const sameLength = ({ type: other }: Path): boolean => other.kind === "array" && other.length === length;
  return dice.choose(
    [6, () => (kind === "typed" ? code`new ${name}(${items()})` : code`(${items()} as ${name})`)],
    [kind === "typed" && 1, () => code`new ${name}(${length})`],
    [kind !== "list" && scope.depth >= 0 && 1, () => copy(findPath(scope, (path) => path.type === type))],
    [kind === "array" && scope.depth > 0 && 1, () => derive(findPath(scope, sameLength))],
  );
}

function arrow(scope: Scope, { parameters, result }: FunctionType): Code {
  const variables = parameters.map((type) => constant(scope.fresh("p"), type));
  const within = { ...insideFunction(scope, result, variables), depth: Math.max(scope.depth, 0) };
  const head = `(${variables.map(({ name, type }) => `${name}: ${type.name}`).join(", ")}): ${result.name}`;
  if (scope.pure || scope.depth <= 0) return code`(${head} => (${valueFor(within, result)}))`;
  const body = statements(within, 0, 2);
  return code`(${head} => ${block(body, code`return ${valueFor(within, result)};\n`)})`;
}

/** `maybe?.field`, which is undefined or of the type `wanted`. */
function chain(scope: Scope, wanted: Type): Code | undefined {
  const path = pathTo(scope, "optional");
  const of = path?.type.kind === "optional" ? path.type.of : undefined;
  const member = of?.kind === "object" ? of.members.find(({ type }) => type === wanted) : undefined;
  return path && member && code`(${path.write()} as ${path.type.name})?.${member.name}`;
}

function fresh(scope: Scope, type: Type): Code {
  const { dice } = scope;
  switch (type.kind) {
    case "array":
    case "typed":
    case "list":
      return newArray(scope, type);
    case "object":
      return type.create(scope);
    case "view":
      return newView(scope);
    case "function":
      return arrow(scope, type);
    case "mixed": {
      const of = dice.pick([type.number, type.number, SHORT_TEXT, BOOLEAN, undefined]);
      return code`(${of ? valueFor(scope, of) : "null"} as ${type.name})`;
    }
    case "variants": {
      const { name, type: of } = dice.pick(type.fields);
      return code`({ tag: "${name}", ${name}: ${valueFor(scope, of)} } as ${type.name})`;
    }
    case "optional": {
      const present = (): Code => valueFor(scope, type.of);
      return code`(${dice.choose(
        [1, () => code`undefined`],
        [2, present],
        [2, () => code`(${condition(scope)} ? ${present()} : undefined)`],
        [3, () => chain(scope, type.of)],
      )} as ${type.name})`;
    }
    default:
      return code`("${dice.pick(WORDS)}" as Mode)`;
  }
}

export function valueFor(scope: Scope, type: Type): Code {
  if (scope.has.generics && scope.depth > 0 && scope.dice.chance(0.15)) return throughGeneric(deeper(scope), type);
  if (type.kind === "integer") return integerIn(scope, type);
  if (type.kind === "boolean") return condition(scope);
  if (type.kind === "fraction") return anyFraction(scope);
  if (type.kind === "estimate") return anyEstimate(scope);
  if (type.kind === "shared") return anyShared(scope);
  if (type.kind === "reading") return anyReading(scope);
  if (type.kind === "text") return textUpTo(scope, type.capacity);
  const parts = deeper(scope);
  return scope.dice.choose(
    [5, () => findPath(scope, (path) => path.type === type)?.write()],
    [3, () => fresh(parts, type)],
    [scope.depth > 0 && 2, () => code`(${condition(parts)} ? ${valueFor(parts, type)} : ${valueFor(parts, type)})`],
  );
}

const isPlain = ({ kind }: Type): boolean =>
  ["integer", "fraction", "shared", "boolean", "text", "word"].includes(kind);

/** All that it holds prints exactly as JSON. */
function isData(type: Type): boolean {
  switch (type.kind) {
    case "array":
    case "list":
      return isData(type.item);
    case "optional":
      return isData(type.of);
    case "object":
      return type.members.every((member) => isData(member.type));
    case "variants":
      return type.fields.every((field) => isData(field.type));
    default:
      return isPlain(type) || type.kind === "mixed";
  }
}

/** Statements that print all that the value holds. */
export function show(scope: Scope, value: Code, type: Type): Code {
  const named = (use: (name: Code) => Code | Code[]): Code => {
    const name = code`${scope.fresh("it")}`;
    return statement`const ${name} = ${value};\n${use(name)}`;
  };
  if (scope.has.json && isData(type) && scope.dice.chance(0.6)) {
    const isWrapped = type.kind === "optional" || scope.dice.chance(0.3);
    return statement`console.log(JSON.stringify(${isWrapped ? code`{ id: 1, value: ${value} }` : value}));`;
  }
  switch (type.kind) {
    case "estimate":
      return showEstimate(value);
    case "reading":
      return statement`console.log(${periodsBetween(value, code`boot`)});`;
    case "view":
      return named(showView);
    case "array":
    case "typed":
    case "list": {
      if (isPlain(type.item)) return statement`console.log(${value}.join());`;
      const item = code`${scope.fresh("it")}`;
      return statement`for (const ${item} of ${value}) ${block(show(scope, item, type.item))}`;
    }
    case "object":
      return named((name) => type.members.map((member) => show(scope, code`${name}.${member.name}`, member.type)));
    case "variants":
      return named((name) =>
        type.fields.map(
          (field) =>
            statement`if (${name}.tag === "${field.name}") ${block(show(scope, code`${name}.${field.name}`, field.type))}`,
        ),
      );
    case "optional":
      if (isPlain(type.of)) break;
      return named((name) => statement`if (${name} !== undefined) ${block(show(scope, name, type.of))}`);
    case "function": {
      const call = code`${value}${argumentsFor({ ...scope, depth: 1 }, type)}`;
      if (type.async && !scope.mayAwait) return statement``;
      return show(scope, type.async ? code`(await ${call})` : call, type.result);
    }
  }
  // Nothing relies on the range of what is printed, so shrinking may put any part of it in its place.
  const anyRange = { lo: Number.NEGATIVE_INFINITY, hi: Number.POSITIVE_INFINITY };
  return statement`console.log(${value.sort === "integer" ? tag("integer", anyRange)`${value}` : value});`;
}
