import { sample, timing } from "../harness.ts";

// A battery charger whose phases each carry their own data.
type Phase =
  | { kind: "idle" }
  | { kind: "bulk"; duty: number }
  | { kind: "absorb"; duty: number; ticks: number }
  | { kind: "fault"; cooldown: number };

function next(phase: Phase, millivolts: number, heat: number): Phase {
  if (heat > 1000) return { kind: "fault", cooldown: 4 };
  switch (phase.kind) {
    case "idle":
      return millivolts < 3900 ? { kind: "bulk", duty: 32 } : phase;
    case "bulk":
      if (millivolts >= 4200) return { kind: "absorb", duty: phase.duty, ticks: 0 };
      return { kind: "bulk", duty: Math.min(255, phase.duty + 24) };
    case "absorb":
      if (phase.ticks >= 10 || phase.duty < 16) return { kind: "idle" };
      return { ...phase, duty: millivolts > 4100 ? phase.duty - (phase.duty >> 2) : phase.duty, ticks: phase.ticks + 1 };
    case "fault":
      return phase.cooldown > 0 ? { kind: "fault", cooldown: phase.cooldown - 1 } : { kind: "idle" };
  }
}

let phase: Phase = { kind: "idle" };
for (let tick = 0; tick < 150; tick++) {
  const millivolts = 3350 + sample();
  const heat = sample();
  timing.high();
  phase = next(phase, millivolts, heat);
  const pwm = phase.kind === "bulk" || phase.kind === "absorb" ? phase.duty : 0;
  timing.low();
  console.log(`${phase.kind} ${pwm}`);
}
