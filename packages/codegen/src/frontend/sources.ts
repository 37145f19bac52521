import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { Project, ts } from "ts-morph";
import type { CompileOptions, SourceLocation } from "../api.ts";
import { problems } from "../diagnostics/catalog.ts";
import { type Problem, Refusal } from "../diagnostics/problem.ts";
import { decodeText } from "./decode-text.ts";
import { isDriverIndex, isLibraryFile, libraryModules, PRELUDE_FOLDER, toSlashes } from "./library-paths.ts";
import { checkNesting, MAX_SOURCE_BYTES } from "./limits.ts";
import { locationOf } from "./locations.ts";

const COMPILER_OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2023.d.ts"],
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  types: [],
  strict: true,
  allowImportingTsExtensions: true,
  allowUnreachableCode: true,
  allowUnusedLabels: true,
  skipLibCheck: true,
  noEmit: true,
};

/** ts-morph ignores `moduleDetection`, and only a module may `await` at its top level. */
const AS_MODULE = "\nexport {};";

/** Kept between compilations, so that only edited files are parsed again. */
let project: Project | undefined;
let resolvedImports = new Map<string, string>();

function sharedProject(): Project {
  project ??= new Project({
    compilerOptions: COMPILER_OPTIONS,
    skipFileDependencyResolution: true,
    // The text is read here, so that ts-morph has no cause to read and parse it a second time.
    useInMemoryFileSystem: true,
    resolutionHost: () => ({
      resolveModuleNames: (names, importer) =>
        names.map((name) => {
          const resolvedFileName = resolvedImports.get(`${importer}\0${name}`);
          return resolvedFileName === undefined ? undefined : { resolvedFileName, extension: ts.Extension.Ts };
        }),
    }),
  });
  return project;
}

/** Undefined if the statement takes every name. */
function namesTakenBy(statement: ts.ImportDeclaration | ts.ExportDeclaration): string[] | undefined {
  const list = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : statement.exportClause;
  return list && "elements" in list
    ? list.elements.map(({ name, propertyName }) => (propertyName ?? name).text)
    : undefined;
}

/** Reads the entry file and all that it imports. */
export class Sources {
  /** The program's modules, each after those that it imports. */
  modules: ts.SourceFile[] = [];
  readonly problems: Problem[] = [];
  readonly texts = new Map<string, string>();
  private readonly files = new Map<string, ts.SourceFile>();
  private readonly libraries: ReadonlyMap<string, string>;
  private readonly overrides: ReadonlyMap<string, string>;

  constructor(private readonly options: CompileOptions) {
    this.libraries = libraryModules(options.libraries ?? "tsino");
    this.overrides = new Map(Object.entries(options.sources ?? {}).map(([path, text]) => [toSlashes(path), text]));
  }

  load(): ts.Program {
    const previousImports = resolvedImports;
    resolvedImports = new Map();
    for (const name of readdirSync(PRELUDE_FOLDER).sort()) {
      if (name.endsWith(".ts")) this.visit(`${PRELUDE_FOLDER}/${name}`);
    }
    this.visit(toSlashes(this.options.entry));
    const shared = sharedProject();
    for (const file of shared.getSourceFiles()) {
      if (!this.files.has(file.getFilePath())) shared.removeSourceFile(file);
    }
    // An import can come to mean another file while no text changes, and TypeScript would keep the old meaning.
    if ([...resolvedImports].some(([key, path]) => (previousImports.get(key) ?? path) !== path)) {
      project = undefined;
      for (const [path, { text }] of this.files) sharedProject().createSourceFile(path, text, { overwrite: true });
    }
    const program = sharedProject().getProgram().compilerObject;
    this.modules = this.modules.map((file) => program.getSourceFile(file.fileName) ?? file);
    return program;
  }

  private visit(path: string, importedAt?: SourceLocation): void {
    if (this.texts.has(path)) return;
    try {
      const text = this.read(path, importedAt ?? { file: path, line: 1, column: 1, length: 1 });
      this.texts.set(path, text);
      const file = this.parse(path, text);
      this.files.set(path, file);
      if (!isDriverIndex(path)) for (const statement of file.statements) this.follow(statement, path);
      if (!isLibraryFile(path)) this.followImportTypes(file, path);
      this.modules.push(file);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.problems.push(error.problem);
    }
  }

  private read(path: string, blamed: SourceLocation): string {
    const override = this.overrides.get(path);
    try {
      if ((override?.length ?? statSync(path).size) <= MAX_SOURCE_BYTES) {
        return decodeText(override === undefined ? readFileSync(path) : Buffer.from(override));
      }
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const cause = code === "ENOENT" ? "there is no such file" : message;
      throw new Refusal(problems.unreadable, blamed, `Cannot read ${path}: ${cause}.`);
    }
    throw new Refusal(problems.limit, blamed, `${path} is larger than the limit of ${MAX_SOURCE_BYTES} bytes.`);
  }

  private parse(path: string, text: string): ts.SourceFile {
    const known = sharedProject().getSourceFile(path);
    if (known && [text, text + AS_MODULE].includes(known.getFullText())) return known.compilerNode;
    const create = (full: string): ts.SourceFile => {
      const stale = sharedProject().getSourceFile(path);
      if (stale) sharedProject().removeSourceFile(stale);
      return checkNesting(path, () => sharedProject().createSourceFile(path, full, { overwrite: true }).compilerNode);
    };
    const file = create(text);
    return ts.isExternalModule(file) || !/\bawait\b/.test(text) ? file : create(text + AS_MODULE);
  }

  /** `wanted` is what is asked of an index that hands on all of another's names. */
  private follow(statement: ts.Statement, importer: string, wanted?: readonly string[]): void {
    if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) return;
    const specifier = statement.moduleSpecifier;
    if (!specifier || !ts.isStringLiteral(specifier)) return;
    this.followSpecifier(specifier, importer, namesTakenBy(statement) ?? wanted);
  }

  private followImportTypes(node: ts.Node, importer: string): void {
    const specifier = ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument) && node.argument.literal;
    if (specifier && ts.isStringLiteral(specifier)) this.followSpecifier(specifier, importer, undefined);
    ts.forEachChild(node, (child) => this.followImportTypes(child, importer));
  }

  private followSpecifier(specifier: ts.StringLiteral, importer: string, names: readonly string[] | undefined): void {
    const path = this.libraries.get(specifier.text) ?? this.resolve(specifier.text, importer);
    const location = locationOf(specifier);
    if (path === undefined) {
      const message = `"${specifier.text}" is not TypeScript source that can run on a board.`;
      this.problems.push({ kind: problems.unresolvedImport, location, message });
      return;
    }
    resolvedImports.set(`${importer}\0${specifier.text}`, path);
    this.visit(path, location);
    if (!isDriverIndex(path)) return;
    // Only the drivers that the program names are read.
    for (const inner of this.files.get(path)?.statements ?? []) {
      const offered =
        ts.isExportDeclaration(inner) && inner.exportClause && ts.isNamedExports(inner.exportClause)
          ? inner.exportClause.elements
          : undefined;
      if (!names || !offered || offered.some(({ name }) => names.includes(name.text))) this.follow(inner, path, names);
    }
  }

  private resolve(specifier: string, importer: string): string | undefined {
    const host: ts.ModuleResolutionHost = {
      fileExists: (path) => this.overrides.has(path) || statSync(path, { throwIfNoEntry: false })?.isFile() === true,
      readFile: (path) => readFileSync(path, "utf8"),
      realpath: (path) => (this.overrides.has(path) ? path : toSlashes(realpathSync(path))),
    };
    const module = ts.resolveModuleName(specifier, importer, COMPILER_OPTIONS, host).resolvedModule;
    const isSource = module?.extension === ts.Extension.Ts || module?.extension === ts.Extension.Mts;
    return isSource ? module.resolvedFileName : undefined;
  }
}
