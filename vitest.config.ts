import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import manifest from "./package.json" with { type: "json" };
import { deviceProjects } from "./packages/sim/src/vitest-projects.ts";

const NEVER = ["**/node_modules/**", "**/.*/**", "**/dist/**", "**/fixtures/**"];

process.env.TSINO_SELF_CHECK = "1";

export default defineConfig({
  resolve: {
    // Inside a workspace package, Node would not find the root package by its name.
    alias: ([".", "./drivers", "./test", "./vitest"] as const).map((name) => ({
      find: new RegExp(`^tsino${name.slice(1)}$`),
      replacement: fileURLToPath(new URL(manifest.exports[name].types[1], import.meta.url)),
    })),
  },
  test: {
    maxWorkers: "100%",
    // Loading and warming up the compiler takes seconds, so test files share their process.
    isolate: false,
    unstubEnvs: true,
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["{packages,test,tools}/**/*.test.ts"],
          exclude: [...NEVER, "**/*.toolchain.test.ts", "**/*.device.test.ts"],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      {
        extends: true,
        test: {
          name: "toolchain",
          include: ["**/*.toolchain.test.ts", "**/*.differential.test.ts"],
          env: { TSINO_TEST_TOOLCHAIN: "1" },
          exclude: NEVER,
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
      ...deviceProjects(),
    ],
  },
});
