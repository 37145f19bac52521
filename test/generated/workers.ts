// Spreads a campaign over processes.
import { type ChildProcess, fork } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build, type Plugin } from "esbuild";
import type { Tasks } from "./worker.ts";

export type Ask = <Name extends keyof Tasks>(name: Name, ...args: Parameters<Tasks[Name]>) => ReturnType<Tasks[Name]>;

/** From here, a bundle finds the packages that it leaves out. */
const SCRATCH = fileURLToPath(new URL("../../node_modules/.cache", import.meta.url));
/** The compiler makes many objects that die young. */
const NODE_OPTIONS = ["--max-semi-space-size=64"];

const keepOwnUrl: Plugin = {
  name: "keep-own-url",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const url = JSON.stringify(pathToFileURL(path).href);
      return { loader: "ts", contents: readFileSync(path, "utf8").replaceAll("import.meta.url", () => url) };
    });
  },
};

/** The compiler is faster as a bundle than under tsx, which names every closure as it is made. */
async function bundleWorker(outfile: string): Promise<void> {
  await build({
    entryPoints: [fileURLToPath(new URL("worker.ts", import.meta.url))],
    outfile,
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    mainFields: ["module", "main"],
    external: ["ts-morph", "esbuild"],
    plugins: [keepOwnUrl],
  });
}

function answerOf(worker: ChildProcess, name: string, args: unknown[]): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const ended = (): void => reject(new Error(`A worker ended during ${name}(${JSON.stringify(args)}).`));
    worker.once("exit", ended).once("message", (answer) => {
      worker.off("exit", ended);
      resolve(answer);
    });
    worker.send([name, args]);
  });
}

/** Calls `use` for each item, in order, whenever one of the workers is free. */
export type ForEach = <Item>(items: readonly Item[], use: (item: Item, ask: Ask) => Promise<void>) => Promise<void>;

export async function withWorkers(count: number, work: (forEach: ForEach) => Promise<void>): Promise<void> {
  mkdirSync(SCRATCH, { recursive: true });
  const folder = mkdtempSync(join(SCRATCH, "fuzz-"));
  const workers: ChildProcess[] = [];
  const forEach: ForEach = async (items, use) => {
    const queue = items.values();
    const drain = async (worker: ChildProcess): Promise<void> => {
      const ask = ((name, ...args) => answerOf(worker, name, args)) as Ask;
      for (const item of queue) await use(item, ask);
    };
    await Promise.all(workers.map(drain));
  };
  try {
    const script = join(folder, "worker.cjs");
    await bundleWorker(script);
    const env = { ...process.env, TSINO_SELF_CHECK: "1" };
    while (workers.length < count) workers.push(fork(script, { execArgv: NODE_OPTIONS, env }));
    await work(forEach);
  } finally {
    for (const worker of workers) worker.kill();
    rmSync(folder, { recursive: true, force: true });
  }
}
