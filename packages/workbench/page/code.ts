// The TypeScript beside its C++, with problems in place.
import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { BenchMessage, DeviceView, ProblemView, SourceView } from "../src/protocol.ts";
import { gauges } from "./gauges.ts";
import { paintLine, tokenizeLines } from "./highlight.ts";
import { change, reveal, state } from "./state.ts";
import { baseName, prose, segmented } from "./widgets.ts";

const SCREENFUL = 20;

interface Problem extends ProblemView {
  readonly isWarning?: boolean;
}

function problemBox({ code, message, help, isWarning }: Problem, place = ""): TemplateResult {
  return html`<div class="problem ${isWarning ? "warning" : ""}" role=${isWarning ? "status" : "alert"}>
    <p>${place} <b>${isWarning ? `warning ${code}` : code}</b> ${prose(message)}</p>
    ${help ? html`<p class="muted">${prose(help)}</p>` : nothing}
  </div>`;
}

function typescriptLines(device: DeviceView, source: SourceView, problems: readonly Problem[]): TemplateResult[] {
  const compiled = new Set(device.cpp?.origins.map((origin) => origin?.file === source.path && origin.line));
  const lines = tokenizeLines(source.text, "typescript");
  return lines.map((pieces, index) => {
    const line = index + 1;
    const here = problems.filter(
      ({ place }) => place?.file === source.path && Math.min(place.line, lines.length) === line,
    );
    const marks = here.flatMap(({ place }) => place ?? []);
    const tone = here.length > 0 && here.every(({ isWarning }) => isWarning) ? "warning" : "";
    const choose = (): void => reveal(state.shown.device, { file: source.path, line }, ["cpp"]);
    return html`<div class="line ${compiled.has(line) ? "linked" : ""} ${tone}" data-origin="${source.path}:${line}" @click=${choose}>${paintLine(pieces, marks)}</div>${here.map((problem) => problemBox(problem))}`;
  });
}

function cppLines({ text, origins }: NonNullable<DeviceView["cpp"]>): TemplateResult[] {
  return tokenizeLines(text, "cpp").map((pieces, index) => {
    const origin = origins[index];
    if (!origin) return html`<div class="line">${paintLine(pieces)}</div>`;
    const choose = (): void => reveal(state.shown.device, origin, ["ts"]);
    return html`<div class="line linked" data-origin="${origin.file}:${origin.line}" @click=${choose}>${paintLine(pieces)}</div>`;
  });
}

export function codePanel(bench: BenchMessage): TemplateResult {
  const device = bench.devices[state.shown.device] ?? bench.devices[0];
  const source = device.sources.find(({ path }) => path === state.shown.file) ?? device.sources.at(0);
  // A fault's line is one of the program that ran, not of a refused one that has been saved since.
  const halts = bench.halt && device.cpp ? [bench.halt] : [];
  const warnings = device.warnings.map((warning) => ({ ...warning, isWarning: true }));
  const problems = [...device.problems, ...halts, ...warnings];
  const elsewhere = problems.filter(({ place }) => !place || place.file !== source?.path);
  const tabs = bench.devices.flatMap(({ name, sources }, index) =>
    sources.map((each) => ({
      label: bench.devices.length > 1 ? `${name}/${baseName(each.path)}` : baseName(each.path),
      isChosen: each === source,
      choose: () => change({ shown: { device: index, file: each.path }, focus: undefined }),
    })),
  );
  return html`<section class="panel code" aria-label="Code">
    <header>${segmented("File", tabs)} ${gauges(device)}</header>
    ${elsewhere.map(({ place, ...problem }) => problemBox(problem, place && `${baseName(place.file)}:${place.line}`))}
    <div class="panes">
      <section class="pane" data-pane="ts" aria-label="TypeScript" tabindex="0">
        <div>${guard([bench, source], () => source && typescriptLines(device, source, problems))}</div>
      </section>
      <section class="pane" data-pane="cpp" aria-label="C++" tabindex="0">
        ${device.cpp ? nothing : html`<p class="empty">No C++ until the program compiles.</p>`}
        <div>${guard([device], () => device.cpp && cppLines(device.cpp))}</div>
      </section>
    </div>
  </section>`;
}

let marked: unknown[] = [];
let openedFor: number | undefined;

/** After a draw. Marking in place spares the drawing of thousands of lines at each click. */
export function markFocus(): void {
  const { focus, bench, shown } = state;
  if ([focus, bench, shown].every((each, index) => each === marked[index])) return;
  marked = [focus, bench, shown];
  for (const pane of document.querySelectorAll<HTMLElement>(".pane")) {
    const lines = [...pane.querySelectorAll<HTMLElement>(".line")];
    const matches = lines.filter(({ dataset }) => focus && dataset.origin === `${focus.file}:${focus.line}`);
    for (const line of lines) line.classList.toggle("focus", matches.includes(line));
    if (focus?.scrolls.some((name) => name === pane.dataset.pane)) scrollTo(pane, matches.at(-1), 0.4);
    else if (pane.dataset.pane === "cpp") openAtProgram(pane, lines);
  }
  if (focus) focus.scrolls = [];
}

/** The C++ starts with configuration and drivers, so it opens at the screenful with most of the user's statements. */
function openAtProgram(pane: HTMLElement, lines: readonly HTMLElement[]): void {
  const { device } = state.shown;
  if (device === openedFor || lines.length === 0) return;
  openedFor = device;
  const origins = lines.map(({ dataset, textContent }) => (textContent.startsWith(" ") && dataset.origin) || undefined);
  const scores = origins.map((origin, at) => (origin ? new Set(origins.slice(at, at + SCREENFUL)).size : 0));
  scrollTo(pane, lines[scores.indexOf(Math.max(...scores))], 0.1);
}

function scrollTo(pane: HTMLElement, line: HTMLElement | undefined, shareAbove: number): void {
  if (line) pane.scrollTop = line.offsetTop - pane.clientHeight * shareAbove;
}
