// pnpm bench [SECTION...] [--write]
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Argument, program } from "commander";
import { measureBuildTime } from "./build-time.ts";
import { measureCompileScaling, measureCompileTime } from "./compile-time.ts";
import { type Findings, replaceSection, type Verdict, verdictTable } from "./findings.ts";
import { measureFloor } from "./floor.ts";
import { measureKernels } from "./kernels.ts";
import { measureOperations } from "./operations.ts";
import { ROOT } from "./project.ts";
import { measureRuntime } from "./runtime.ts";
import { measureSimulator } from "./simulator.ts";
import { measureSizes } from "./sizes.ts";
import { measureWaits } from "./waits.ts";

const PAGE = join(ROOT, "docs", "performance.md");

/** Those in real time come first, so that they find the process as it would be if they were chosen alone. */
const SECTIONS: Readonly<Record<string, () => Promise<Findings>>> = {
  compile: measureCompileTime,
  simulator: measureSimulator,
  build: measureBuildTime,
  scaling: measureCompileScaling,
  sizes: measureSizes,
  kernels: measureKernels,
  operations: measureOperations,
  waits: measureWaits,
  runtime: measureRuntime,
  floor: measureFloor,
};

async function runSection(name: string, write: boolean): Promise<readonly Verdict[]> {
  console.log(`## ${name}\n`);
  const { blocks, verdicts, record } = await SECTIONS[name]();
  const text = [...blocks, ...(verdicts.length > 0 ? [verdictTable(verdicts)] : [])].join("\n\n");
  console.log(`${text}\n`);
  if (write) {
    writeFileSync(PAGE, replaceSection(readFileSync(PAGE, "utf8"), name, text));
    record?.();
  }
  return verdicts;
}

async function bench(chosen: string[], { write = false }): Promise<void> {
  const names = Object.keys(SECTIONS).filter((name) => chosen.length === 0 || chosen.includes(name));
  const verdicts: Verdict[] = [];
  for (const name of names) {
    try {
      verdicts.push(...(await runSection(name, write)));
    } catch (error) {
      console.error(`error: ${name} was not measured. ${error instanceof Error ? error.message : error}\n`);
      process.exitCode = 1;
    }
  }
  if (names.length > 1) console.log(`## Targets\n\n${verdictTable(verdicts)}`);
}

await program
  .name("pnpm bench")
  .description("Measures size and speed, and says which targets are met.")
  .addArgument(new Argument("[sections...]", "all if left out").choices(Object.keys(SECTIONS)))
  .option("--write", "put the figures in docs/performance.md, and the sizes in tools/bench/sizes.json")
  .action(bench)
  .parseAsync();
