import { buildCompiled } from "@tsino/build";
import { errorMessage } from "@tsino/build/errors";
import { examineToolchain } from "@tsino/build/project";
import { type PreparedDevice, prepareBuilt } from "@tsino/sim/launch";
import type { ProblemView, SizeView } from "../protocol.ts";
import type { Compiled } from "./compile.ts";
import { describeDiagnostic, describeError } from "./problems.ts";

export interface Build {
  readonly size?: SizeView;
  readonly prepared?: PreparedDevice;
  /** Why nothing is prepared. */
  readonly obstacle?: string;
  readonly problems?: readonly ProblemView[];
  /** Those that only the firmware has. */
  readonly warnings?: readonly ProblemView[];
}

/** Findings that do not stand in the way of a build. */
const BESIDE_THE_POINT = ["platformio.ini", "Python"];

/** Builds the firmware if the toolchain is there. Opening a page is no request to install one. */
export async function buildIfAble({ device, program, overrides }: Compiled): Promise<Build> {
  let size: SizeView | undefined;
  try {
    const findings = await examineToolchain(device.projectRoot);
    if (findings.some(({ subject, fix }) => fix && !BESIDE_THE_POINT.includes(subject))) {
      return { obstacle: "No toolchain, so only the logic tier runs. `tsino setup` installs one." };
    }
    const built = await buildCompiled(device, program, overrides);
    size = built.report;
    const known = new Set(program.warnings.map((warning) => JSON.stringify(warning)));
    const warnings = built.program.warnings.filter((warning) => !known.has(JSON.stringify(warning)));
    return { size, prepared: prepareBuilt(device, built), warnings: warnings.map(describeDiagnostic) };
  } catch (error) {
    const placed = describeError(error).filter(({ place }) => place);
    return {
      size,
      obstacle: placed.length > 0 ? "The firmware did not build." : errorMessage(error),
      problems: placed,
    };
  }
}
