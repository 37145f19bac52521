import { html, nothing, svg, type TemplateResult } from "lit";
import type { BenchMessage, FrameMessage } from "../src/protocol.ts";
import { send } from "./api.ts";
import { state } from "./state.ts";
import { formatClock, formatSpan, prose, segmented } from "./widgets.ts";

const SPEEDS = [0.01, 0.1, 1, 10, 100, 1000];
/** A step is as long as this much real time would be at the chosen speed. */
const STEP_REAL_MS = 100;
const ICONS = {
  Pause: "M4 3h3v10H4zM9 3h3v10H9z",
  Resume: "M4 2.5v11L13.5 8z",
  Step: "M3 3v10l7-5zM11 3h2.2v10H11z",
  Restart: "M8 2.5a5.5 5.5 0 1 1-5.4 6.5h1.85A3.7 3.7 0 1 0 8 4.3V6.5L4.2 3.4 8 .3z",
};

function iconButton(name: keyof typeof ICONS, hint: string, onClick: () => void): TemplateResult {
  const icon = svg`<path d=${ICONS[name]} />`;
  return html`<button class="icon" aria-label=${name} title=${hint} @click=${onClick}><svg viewBox="0 0 16 16">${icon}</svg></button>`;
}

function status(bench: BenchMessage, frame: FrameMessage | undefined): readonly [tone: string, text: string] {
  if (!state.isConnected) return ["bad", "Disconnected"];
  if (bench.devices.some(({ cpp }) => !cpp)) {
    return ["bad", bench.boards.length > 0 && !frame?.isPaused ? "Refused: the last good program runs" : "Refused"];
  }
  if (bench.halt) return ["bad", "Stopped"];
  if (bench.devices.some(({ problems }) => problems.length > 0)) return ["bad", "The firmware did not build"];
  if (bench.awaitsFirmware) return ["warn", "Waiting for the firmware"];
  if (frame?.isPaused) return ["warn", "Paused"];
  const [tone, text] = progress(frame);
  const { length } = bench.devices.flatMap(({ warnings }) => warnings);
  return length === 0 ? [tone, text] : ["warn", `${text}, with ${length} ${length === 1 ? "warning" : "warnings"}`];
}

function progress(frame: FrameMessage | undefined): readonly [tone: string, text: string] {
  if (frame?.boards.every(({ isFinished }) => isFinished)) return ["", "Finished"];
  return frame?.laggingAt === undefined ? ["good", "Running"] : ["warn", `Running at ${frame.laggingAt}×`];
}

export function toolbar(bench: BenchMessage, frame: FrameMessage | undefined): TemplateResult {
  const [tone, text] = status(bench, frame);
  const speed = frame?.speed ?? 1;
  const stepMs = speed * STEP_REAL_MS;
  const obstacle = bench.devices.map(({ noFirmware }) => noFirmware).find(Boolean);
  const tiers = [
    { label: "Logic", tier: "logic" },
    { label: "Firmware", tier: "firmware", obstacle },
  ] as const;
  return html`<header class="top">
    <h1><img src="icon.svg" alt="" width="28" height="28" /> tsino <span>${bench.devices.map(({ name }) => name).join(" + ")}</span></h1>
    <p class="pill ${tone}" role="status">${text}</p>
    <div>
      <span class="clock" role="timer" title="Simulated time">${formatClock(frame?.now ?? 0)}</span>
      <span class="transport">
        ${iconButton(frame?.isPaused ? "Resume" : "Pause", "Pause or resume", () => send({ type: frame?.isPaused ? "resume" : "pause" }))}
        ${iconButton("Step", `Run for ${formatSpan(stepMs)}, then pause`, () => send({ type: "step", ms: stepMs }))}
        ${iconButton("Restart", "Start again from power-on", () => send({ type: "restart" }))}
      </span>
      ${segmented(
        "Speed",
        SPEEDS.map((each) => ({
          label: `${each}×`,
          isChosen: each === speed,
          choose: () => send({ type: "speed", speed: each }),
        })),
      )}
      ${segmented(
        "Tier",
        tiers.map((each) => ({
          ...each,
          isChosen: each.tier === bench.tier,
          choose: () => send({ type: "tier", tier: each.tier }),
        })),
      )}
    </div>
    ${state.notice ? html`<p class="toast" role="alert">${prose(state.notice)}</p>` : nothing}
  </header>`;
}
