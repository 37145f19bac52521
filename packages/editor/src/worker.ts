// The compiler's thread. It answers each request with one message, in order.
import { parentPort } from "node:worker_threads";
import { checkSettingNames, compileOptions, resolveTarget } from "@tsino/build";
import { errorMessage } from "@tsino/build/errors";
import { compile } from "@tsino/codegen";
import type { Findings, Request } from "./protocol.ts";

const latest = new Map<string, { readonly inputs: string; readonly findings: Findings }>();

function examine({ entry, version, sources }: Request): Findings {
  // The editor does not watch `device.json` and `.env`, so they are read each time.
  const device = resolveTarget(entry);
  const inputs = JSON.stringify([version, device.config, device.envFile]);
  const known = latest.get(entry);
  if (known?.inputs === inputs) return known.findings;
  const { diagnostics, warnings, program, sourceFiles } = compile({ ...compileOptions(device), sources });
  if (program) checkSettingNames(device, sourceFiles, sources);
  const findings = { diagnostics: [...diagnostics, ...warnings], variableTypes: program?.variableTypes };
  latest.set(entry, { inputs, findings });
  return findings;
}

parentPort?.on("message", (request: Request) => {
  try {
    parentPort?.postMessage(examine(request));
  } catch (error) {
    parentPort?.postMessage({ diagnostics: [], failure: errorMessage(error) } satisfies Findings);
  }
});
