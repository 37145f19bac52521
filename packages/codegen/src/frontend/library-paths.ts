import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Origin } from "../core/nodes.ts";

/** TypeScript spells paths with forward slashes on every system. */
export function toSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

const PACKAGES = toSlashes(realpathSync(fileURLToPath(new URL("../../..", import.meta.url))));

export const PRELUDE_FOLDER = `${PACKAGES}/codegen/prelude`;
export const RUNTIME_FOLDER = `${PACKAGES}/codegen/runtime`;
export const TEMPLATE_FOLDER = `${PACKAGES}/codegen/templates`;
export const DSL_FOLDER = `${PACKAGES}/dsl/src`;
const DRIVERS_FOLDER = `${PACKAGES}/drivers/src`;

/** The imports that work anywhere on disk, with no `node_modules`. */
export function libraryModules(libraries: "tsino" | "stock"): ReadonlyMap<string, string> {
  return new Map([
    ["tsino", `${DSL_FOLDER}/index.ts`],
    ["tsino/drivers", `${DRIVERS_FOLDER}/${libraries === "stock" ? "stock/" : ""}index.ts`],
    ["@tsino/dsl", `${DSL_FOLDER}/index.ts`],
    ["@tsino/dsl/hal", `${DSL_FOLDER}/hal.ts`],
    ["@tsino/dsl/intrinsics", `${DSL_FOLDER}/intrinsics.ts`],
  ]);
}

export function originOfFile(path: string): Origin {
  const isIn = (folder: string): boolean => path.startsWith(`${folder}/`);
  if (isIn(PRELUDE_FOLDER)) return "prelude";
  const folder = [DSL_FOLDER, DRIVERS_FOLDER].find(isIn);
  // The programs that test a driver lie beside it.
  return folder && !path.includes("/fixtures/", folder.length) ? "library" : "user";
}

export function isLibraryFile(path: string): boolean {
  return originOfFile(path) !== "user";
}

export function isDriverIndex(path: string): boolean {
  return path === `${DRIVERS_FOLDER}/index.ts` || path === `${DRIVERS_FOLDER}/stock/index.ts`;
}
