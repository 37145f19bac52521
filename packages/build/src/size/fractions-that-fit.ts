// The compiler may choose 64-bit fractions by itself. That choice must never be why a program is refused.
import type { CompiledProgram, Diagnostic } from "@tsino/codegen";
import type { Device } from "../device/resolve-target.ts";
import { buildDiagnostic } from "../diagnostics.ts";
import type { Firmware } from "../firmware.ts";
import { programStart, TooBig } from "./too-big.ts";

export interface Steps {
  compile(device: Device): CompiledProgram;
  build(program: CompiledProgram): Promise<Firmware>;
}

/** Builds `program`, or else, if doubles that it did not ask for make it too big, its form with 32-bit fractions. */
export async function buildWithFractionsThatFit(
  device: Device,
  program: CompiledProgram,
  { compile, build }: Steps,
): Promise<Firmware & { readonly program: CompiledProgram }> {
  try {
    return { ...(await build(program)), program };
  } catch (error) {
    if (!(error instanceof TooBig) || !program.inferredDoubles) throw error;
    const smaller = compile({ ...device, config: { ...device.config, fractions: "f32" } });
    const firmware = await build(smaller);
    const warnings = [doublesDoNotFit(device, smaller, error), ...smaller.warnings];
    return { ...firmware, program: { ...smaller, warnings } };
  }
}

function doublesDoNotFit(device: Device, program: CompiledProgram, { diagnostics }: TooBig): Diagnostic {
  const causes = diagnostics.map(({ message }) => ` ${message}`).join("");
  const location = programStart(program) ?? { file: device.entry, line: 1, column: 1, length: 1 };
  return buildDiagnostic("doublesDoNotFit", location, {
    message:
      `This program does not fit with 64-bit fractions, so its firmware has 32-bit ones. ` +
      `The logic tier still has 64, and the two may disagree.${causes && ` With 64 bits:${causes}`}`,
    help: 'Add `"fractions": "f32"` to the device.json beside its main.ts, so that both tiers compute the same. Or make room.',
  });
}
