import type { NumberType } from "../core/number-types.ts";

export interface StructField {
  readonly name: string;
  readonly type: Type;
}

export interface StructType {
  readonly kind: "struct";
  readonly name: string;
  readonly fields: StructField[];
  /** Its fields overlap: only one is in use at a time. */
  readonly overlapping?: boolean;
}

export interface PointerType {
  readonly kind: "pointer";
  readonly to: Type;
  readonly flash: boolean;
  /** Tells apart pointers to items that can never lead to the same array. */
  readonly family?: object | undefined;
}

export interface ArrayType {
  readonly kind: "array";
  readonly item: Type;
  readonly length: number;
}

export interface TextType {
  readonly kind: "text";
  readonly capacity: number;
}

/** Structs, arrays and text are values: assigning one copies it. */
export type Type =
  | NumberType
  | StructType
  | PointerType
  | ArrayType
  | TextType
  /** A word is one of the program's literals, by number. A view points at text that something else holds. */
  | { readonly kind: "bool" | "word" | "view" | "void" }
  | { readonly kind: "foreign"; readonly name: string };

export const BOOL: Type = { kind: "bool" };
export const WORD: Type = { kind: "word" };
export const VIEW: Type = { kind: "view" };
export const VOID: Type = { kind: "void" };

const structIds = new WeakMap<StructType, number>();
let structCount = 0;

/** Equal for types that are the same. */
export function typeKey(type: Type | undefined): string {
  switch (type?.kind) {
    case undefined:
      return "-";
    case "int":
    case "float":
    case "foreign":
      return type.name;
    case "text":
      return `text${type.capacity}`;
    case "pointer":
      return `${typeKey(type.to)}${type.flash ? "^" : "*"}`;
    case "array":
      return `${typeKey(type.item)}[${type.length}]`;
    case "struct":
      if (!structIds.has(type)) structIds.set(type, structCount++);
      return `#${structIds.get(type)}`;
    default:
      return type?.kind ?? "";
  }
}

/** On an AVR, which has no padding. */
export function sizeOf(type: Type): number {
  if (type.kind === "struct") return type.fields.reduce((total, field) => total + sizeOf(field.type), 0);
  if (type.kind === "array") return type.length * sizeOf(type.item);
  if (type.kind === "int" || type.kind === "float") return type.bits / 8;
  return type.kind === "text" ? type.capacity + 2 : type.kind === "bool" ? 1 : 2;
}

export function holdsView(type: Type): boolean {
  return type.kind === "view" || (type.kind === "struct" && type.fields.some((field) => field.type.kind === "view"));
}

export function isAggregate({ kind }: Type): boolean {
  return kind === "struct" || kind === "array" || kind === "text";
}
