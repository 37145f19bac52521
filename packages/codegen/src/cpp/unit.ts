// What the printing of one main.cpp shares: names, types, text, and what the code has used.
import { basename } from "node:path";
import type { SourceLocation } from "../api.ts";
import { type Literal, literalKey } from "../core/literal.ts";
import type * as core from "../core/nodes.ts";
import { callersOf } from "../faults/callers.ts";
import type * as ir from "../ir/nodes.ts";
import type { StructField, StructType, Type } from "../ir/types.ts";
import { usageOf } from "../ir/usage.ts";
import { getOrCreate, required } from "../support/collections.ts";
import { numberTypeName } from "./code.ts";
import { stringLiteral, textInitializer } from "./escape.ts";
import { Names } from "./names.ts";
import type { Places } from "./places.ts";

function labelFor({ bytes, secretName }: Literal): string {
  const words = (secretName?.toLowerCase() ?? bytes).match(/[A-Za-z\d]+/g)?.slice(0, 4) ?? [];
  const fallback =
    bytes === "" ? "empty" : bytes.trim() === "" ? (bytes.includes("\n") ? "newline" : "space") : "symbol";
  return (
    words
      .map((word, i) => (i === 0 ? word.toLowerCase() : word.charAt(0).toUpperCase() + word.slice(1).toLowerCase()))
      .join("")
      .slice(0, 24) || fallback
  );
}

export class Unit {
  readonly names = new Names();
  /** Each after those that it contains. */
  readonly structs = new Set<StructType>();
  readonly pointedAt = new Set<StructType>();
  readonly words = new Map<string, { readonly name: string; readonly literal: Literal }>();
  readonly namedTexts = new Map<string, { readonly name: string; readonly literal: Literal }>();
  readonly halCalls = new Set<string>();
  readonly bindings = new Set<core.Binding>();
  /** In a function that is given its caller's place, the code that reads it. */
  callerPlace: string | undefined;
  /** The words that are ever turned into text. */
  readonly spelledWords = new Set<string>();
  /** Of the literals and the capacities so far. */
  longestText = 0;
  private readonly given = new Map<object, string>();
  private readonly owners = new Map<string, ir.Variable | ir.Func>();
  private readonly typeNames = new Names();
  private readonly wordNames = new Names();

  /** `repeatedTexts` are mentioned more than once. */
  constructor(
    private readonly repeatedTexts: ReadonlySet<string>,
    private readonly places: Places,
  ) {
    this.wordNames.reserve("none");
  }

  /** Every name in the program, in any scope. */
  identifiers(): Set<string> {
    return new Set([...this.names.all, ...this.typeNames.all, ...this.wordNames.all]);
  }

  nameOf(thing: ir.Variable | ir.Func | StructType, scope: Names = this.names): string {
    return getOrCreate(this.given, thing, () => {
      if ("fields" in thing) return scope.claim(thing.name.replace(/^./, (first) => first.toUpperCase()));
      if ("storage" in thing && thing.storage === "external") return thing.name;
      const name = scope.claim(thing.name);
      if (scope === this.names) this.owners.set(name, thing);
      return name;
    });
  }

  /** A local may have the name of a global or a function that its own function does not mention. */
  scopeOf(func: ir.Func): Names {
    const { variables, callees } = usageOf(func);
    return new Names(this.names, (name) => {
      const owner = this.owners.get(name);
      return owner !== undefined && !("storage" in owner ? variables.has(owner) : callees.has(owner));
    });
  }

  setName(thing: ir.Func, name: string): void {
    this.given.set(thing, name);
  }

  fieldName(field: StructField): string {
    return this.given.get(field) ?? field.name;
  }

  /** Field names are chosen once every type has its name, since a field may not hide a type. */
  nameFields(): void {
    for (const struct of this.structs) this.typeNames.reserve(this.nameOf(struct));
    for (const { fields } of this.structs) {
      const scope = new Names(this.typeNames);
      for (const field of fields) this.given.set(field, scope.claim(field.name));
    }
  }

  /** Notes the structs that a type needs. */
  useType(type: Type, visiting = new Set<StructType>()): void {
    if (type.kind === "text") this.longestText = Math.max(this.longestText, type.capacity);
    if (type.kind === "array") this.useType(type.item, visiting);
    if (type.kind === "pointer") {
      const target = type.to.kind === "array" ? type.to.item : type.to;
      if (target.kind === "struct" && !this.structs.has(target)) this.pointedAt.add(target);
    }
    if (type.kind !== "struct" || this.structs.has(type) || visiting.has(type)) return;
    for (const field of type.fields) this.useType(field.type, visiting.add(type));
    this.structs.add(type);
  }

  typeName(type: Type): string {
    switch (type.kind) {
      case "int":
      case "float":
        return numberTypeName(type);
      case "struct":
        return this.nameOf(type);
      case "pointer":
        return `${type.flash ? "const " : ""}${this.typeName(type.to)}*`;
      case "array":
        return `ts::Array<${this.typeName(type.item)}, ${type.length}>`;
      case "text":
        return `ts::Text<${type.capacity}>`;
      case "foreign":
        return `ts::Foreign<${type.name}>`;
      default:
        return { bool: "bool", void: "void", word: "Word", view: "ts::View" }[type.kind];
    }
  }

  word(literal: Literal): string {
    return `Word::${getOrCreate(this.words, literalKey(literal), () => ({ name: this.wordNames.claim(labelFor(literal)), literal })).name}`;
  }

  /** The name of a literal's own constant in flash. */
  namedText(literal: Literal): string {
    return getOrCreate(this.namedTexts, literalKey(literal), () => ({
      name: this.names.claimEverywhere(`${labelFor(literal)}Text`),
      literal,
    })).name;
  }

  view(literal: Literal): string {
    this.longestText = Math.max(this.longestText, literal.bytes.length);
    const shared = literal.secretName !== undefined || this.repeatedTexts.has(literalKey(literal));
    return shared ? `ts::inFlash(${this.namedText(literal)})` : `TS_TEXT(${stringLiteral(literal.bytes)})`;
  }

  /** Constant text in storage of its own, with no code to copy it there. A secret's bytes stay in their header. */
  textInitializer(literal: Literal): string {
    if (literal.secretName === undefined) return textInitializer(literal.bytes);
    return `TS_BYTES_OF_${this.namedText(literal)}`;
  }

  /** The code for the number by which `ts::fault` reports a line. */
  place(fault: ir.Fault): string {
    this.halCalls.add("restart");
    this.places.note(fault);
    return callersOf(fault.location)
      ? required(this.callerPlace, "caller's place")
      : `${this.places.numberOf(fault.location)}`;
  }
}

export function shortLocation({ file, line }: SourceLocation): string {
  return `${basename(file)}:${line}`;
}
