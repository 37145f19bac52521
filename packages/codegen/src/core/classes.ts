import { readableName } from "./member-names.ts";
import type { ClassInfo, Func } from "./nodes.ts";

/** The class and its ancestors, nearest first. */
export function lineage(info: ClassInfo): ClassInfo[] {
  return info.base ? [info, ...lineage(info.base)] : [info];
}

/** A field hides a method or an accessor of the same name, as an own property hides the prototype's. */
export function findMethod(info: ClassInfo, name: string): Func | undefined {
  if (lineage(info).some(({ fields }) => fields.includes(readableName(name) ?? name))) return undefined;
  return lineage(info)
    .map(({ methods }) => methods.get(name))
    .find((method) => method !== undefined);
}

/** In the order in which the constructors create them. */
export function fieldsOf(info: ClassInfo): string[] {
  return [...new Set([...(info.base ? fieldsOf(info.base) : []), ...info.fields])];
}
