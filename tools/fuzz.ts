// Compares generated programs with Node, and shrinks those that differ. See docs/correctness.md.
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { programOf, type Trial } from "../test/generated/campaign.ts";
import { listing, render } from "../test/generated/generator/index.ts";
import { BACK_ENDS, type BackEnd, KINDS } from "../test/generated/judge.ts";
import { type ForEach, withWorkers } from "../test/generated/workers.ts";

const USAGE = `Usage: pnpm fuzz [options]
  --count N         how many programs (1000)
  --seed N          the first program's seed; the others follow it (a random one)
  --on A,B          of ${BACK_ENDS.join(", ")}; the logic tier always runs (logic,host)
  --jobs N          how many processes (one for each core)
  --shrink SECONDS  how long to shrink the first failure of each kind (120)
  --print           print the programs and run nothing`;
const PROGRESS_EVERY = 200;
const SEEDS_NAMED = 4;
/** How many programs share one run of g++. */
const LARGEST_BATCH = 100;

function wholeNumber(name: string, text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new Error(`--${name} takes a whole number of up to nine digits, not "${text}".`);
  return Number(text);
}

function backEnd(name: string): BackEnd {
  const found = BACK_ENDS.find((known) => known === name);
  if (!found) throw new Error(`There is no back end called "${name}".`);
  return found;
}

function readOptions() {
  try {
    const { values } = parseArgs({
      options: {
        count: { type: "string", default: "1000" },
        seed: { type: "string", default: String(Math.floor(Math.random() * 1e9)) },
        on: { type: "string", default: "logic,host" },
        jobs: { type: "string", default: String(availableParallelism()) },
        shrink: { type: "string", default: "120" },
        print: { type: "boolean" },
      },
    });
    return {
      count: Math.max(1, wholeNumber("count", values.count)),
      seed: wholeNumber("seed", values.seed),
      backEnds: values.on.split(",").map(backEnd),
      jobs: Math.max(1, wholeNumber("jobs", values.jobs)),
      shrinkMs: wholeNumber("shrink", values.shrink) * 1000,
      print: values.print,
    };
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`);
    process.exit(1);
  }
}

function tally(done: readonly Trial[]): string {
  const count = (kind: string): string => `${done.filter(({ verdict }) => verdict.kind === kind).length} ${kind}`;
  return `${done.length} programs: ${KINDS.map(count).join(", ")}`;
}

function headingOf({ verdict: { kind, backEnd, cause } }: Trial): string {
  return `${kind}${backEnd ? ` on ${backEnd}` : ""}: ${cause}`;
}

/** Those that did not simply agree, in groups that went the same way. */
function byHeading(done: readonly Trial[]): Trial[][] {
  const others = done.filter(({ verdict }) => verdict.kind !== "agreed").sort((a, b) => a.seed - b.seed);
  const headings = [...new Set(others.map(headingOf))].sort();
  return headings.map((heading) => others.filter((trial) => headingOf(trial) === heading));
}

type Options = ReturnType<typeof readOptions>;

async function tryAll({ seed, count, backEnds, jobs }: Options, forEach: ForEach): Promise<Trial[]> {
  const size = Math.min(LARGEST_BATCH, Math.ceil(count / jobs));
  const starts = Array.from({ length: Math.ceil(count / size) }, (_, i) => i * size);
  const done: Trial[] = [];
  await forEach(starts, async (start, ask) => {
    for (const trial of await ask("trials", seed + start, Math.min(size, count - start), backEnds)) {
      if (done.push(trial) % PROGRESS_EVERY === 0) console.error(tally(done));
      if (trial.verdict.kind === "failed") console.log(`Seed ${trial.seed} ${headingOf(trial)}`);
    }
  });
  return done;
}

async function fuzz(options: Options, forEach: ForEach): Promise<void> {
  const { seed, count, backEnds, shrinkMs } = options;
  console.log(`Seeds ${seed} to ${seed + count - 1}, on ${backEnds.join(", ")}.`);
  const done = await tryAll(options, forEach);
  const groups = byHeading(done);
  const failures = groups.map(([first]) => first).filter(({ verdict }) => verdict.kind === "failed");
  if (failures.length > 0) process.exitCode = 1;
  if (shrinkMs > 0) await forEach(failures, async (trial, ask) => console.log(await ask("shrink", trial, shrinkMs)));
  for (const group of groups) {
    const seeds = group.slice(0, SEEDS_NAMED).map((trial) => trial.seed);
    console.log(`${String(group.length).padStart(6)} ${headingOf(group[0])} (seeds ${seeds.join(", ")})`);
  }
  console.log(tally(done));
}

const options = readOptions();
if (!options.print) await withWorkers(options.jobs, (forEach) => fuzz(options, forEach));
else for (let i = 0; i < options.count; i++) console.log(listing(render(programOf(options.seed + i))));
