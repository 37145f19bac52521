import type { BuildReport, MemoryItem, MemoryUse } from "@tsino/build";
import { displayPath } from "@tsino/build/project";
import type { SourceLocation } from "@tsino/codegen";
import { paint } from "./terminal.ts";

const BAR_CELLS = 20;
const ROWS_SHOWN = 30;
const LINES_SHOWN = 8;

/** Flash and RAM against the board's limits. */
export function formatReport({ flash, ram, stack, noStackBound, limits }: BuildReport): string {
  const parts =
    stack === null ? `static; the stack has no bound: ${noStackBound}` : `${ram} static + ${stack} stack at worst`;
  return `${gauge("flash", flash, limits.flash)}\n${gauge("RAM", ram + (stack ?? 0), limits.ram)}  ${parts}`;
}

function gauge(label: string, used: number, limit: number): string {
  const cells = Math.ceil((BAR_CELLS * used) / limit);
  const bar = paint(process.stdout, used > 0.9 * limit ? "yellow" : "green", "#".repeat(cells));
  const percent = `${((100 * used) / limit).toFixed(1)}%`.padStart(6);
  const figures = `${String(used).padStart(6)} of ${String(limit).padStart(6)} bytes`;
  return `  ${label.padEnd(5)} [${bar}${".".repeat(BAR_CELLS - cells)}] ${percent} ${figures}`;
}

export function formatMemoryUse({ flash, ram, stack, arithmetic, hints }: MemoryUse): string {
  const costs = arithmetic.map(({ kind, bytes, locations }) => {
    const places = [...new Set(locations.map(place))];
    const more = places.length > LINES_SHOWN ? [`and ${places.length - LINES_SHOWN} more lines`] : [];
    const rows = [...places.slice(0, LINES_SHOWN), ...more].map((row) => `\n${" ".repeat(10)}${row}`);
    return heading(`${kind} arithmetic: ${bytes} bytes of library routines`) + rows.join("");
  });
  const tables = [table("Flash", flash), table("Static RAM", ram), table("Stack, at its deepest", stack)];
  const advice = hints.map(({ location, message }) => `\n${" ".repeat(10)}${place(location)}: ${message}`);
  const helps = advice.length > 0 ? heading("Where a declared type would help") + advice.join("") : "";
  return [...tables, ...costs, helps].filter(Boolean).join("\n\n");
}

function table(title: string, items: readonly MemoryItem[]): string {
  const rest = items.slice(ROWS_SHOWN);
  const others = { name: `${rest.length} more`, bytes: rest.reduce((sum, { bytes }) => sum + bytes, 0) };
  const shown: readonly MemoryItem[] = rest.length > 1 ? [...items.slice(0, ROWS_SHOWN), others] : items;
  const width = Math.max(0, ...shown.map(({ name, location }) => (location ? name.length : 0)));
  const rows = shown.map(({ name, bytes, location }) => {
    const label = location ? `${name.padEnd(width)}  ${paint(process.stdout, "dim", place(location))}` : name;
    return `\n${String(bytes).padStart(8)}  ${label}`;
  });
  return rows.length > 0 ? heading(title) + rows.join("") : "";
}

function heading(title: string): string {
  return `  ${paint(process.stdout, "bold", title)}`;
}

function place({ file, line }: SourceLocation): string {
  return `${displayPath(file)}:${line}`;
}
