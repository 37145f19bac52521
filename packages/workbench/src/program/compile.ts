import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import {
  checkSettingNames,
  compileOptions,
  type Device,
  type DeviceOverrides,
  type DevicePlace,
  resolveTarget,
} from "@tsino/build";
import { type CompiledProgram, compile, decodeText } from "@tsino/codegen";
import type { DeviceView, ProblemView, SourceView } from "../protocol.ts";
import { type Namer, namerFor } from "./names.ts";
import { describeDiagnostic, describeError, lineOf, nameOfFile } from "./problems.ts";
import { realSecrets, standInSecrets } from "./secrets.ts";

export interface CompileChoices {
  /** A board's id, in place of the one in `device.json`. */
  readonly board?: string;
  /** Gives the program its real secrets, for talking to real services. */
  readonly realSecrets?: boolean;
}

export interface Compiled {
  readonly device: Device;
  readonly program: CompiledProgram;
  /** For compiling it again with the same secrets. */
  readonly overrides?: DeviceOverrides;
  /** The real secrets that the program holds. */
  readonly secrets: ReadonlySet<string>;
  readonly nameOf: Namer;
}

export interface Compilation {
  readonly compiled?: Compiled;
  readonly problems: readonly ProblemView[];
  /** The user's files that were read, the main one first. */
  readonly files: readonly string[];
  readonly view: Pick<DeviceView, "sources" | "cpp" | "warnings">;
}

/** Compiles a device as it is on disk now. Every failure is among the problems. */
export function compileFromDisk({ entry }: DevicePlace, choices: CompileChoices): Compilation {
  try {
    const device = resolveTarget(entry, { board: choices.board });
    const options = compileOptions(device);
    const secrets = (choices.realSecrets ? realSecrets : standInSecrets)(options.secrets ?? {});
    const { program, diagnostics, warnings, sourceFiles } = compile({ ...options, secrets: secrets.given });
    if (program) checkSettingNames(device, sourceFiles);
    const files = [entry, ...sourceFiles.filter((file) => nameOfFile(file) !== nameOfFile(entry))];
    // A copy of the real secrets would read them all, and so count the whole environment as secret.
    const overrides = choices.realSecrets ? {} : { secrets: secrets.given };
    const sources = files.flatMap(readSource);
    return {
      compiled: program && { device, program, overrides, secrets: secrets.used, nameOf: namerFor(sources) },
      problems: diagnostics.map(describeDiagnostic),
      files: [...files, ...sources.flatMap(imagesOf)],
      view: { sources, cpp: program && cppView(program, sources), warnings: warnings.map(describeDiagnostic) },
    };
  } catch (error) {
    return { problems: describeError(error), files: [entry], view: { sources: readSource(entry), warnings: [] } };
  }
}

function readSource(file: string): SourceView[] {
  try {
    return file.endsWith(".ts") ? [{ path: nameOfFile(file), text: decodeText(readFileSync(file)) }] : [];
  } catch {
    // The compiler has reported why it cannot be read.
    return [];
  }
}

/** The compiler reads an image by a literal path, and lists only the sources. */
function imagesOf({ path, text }: SourceView): string[] {
  return [...text.matchAll(/["'`]([^"'`\n]+\.(?:png|bmp))["'`]/gi)].map(([, image]) => resolve(dirname(path), image));
}

function cppView({ cpp, cppLineSources }: CompiledProgram, sources: readonly SourceView[]): DeviceView["cpp"] {
  const shown = new Set(sources.map(({ path }) => path));
  const origins = cppLineSources.map((location) => location && lineOf(location));
  return { text: cpp, origins: origins.map((line) => (line && shown.has(line.file) ? line : null)) };
}
