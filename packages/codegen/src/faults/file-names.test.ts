import { expect, test } from "vitest";
import { reportedNames } from "./file-names.ts";

test("a file goes by as little of its path as tells it from the others", () => {
  const names = {
    "/home/pump/main.ts": "main.ts",
    "/home/pump/menu/main.ts": "menu/main.ts",
    "/home/pump/menu/deep/time.ts": "time.ts",
    "/home/pump/table.ts": "table.ts",
    "/home/table.ts": "../table.ts",
  };
  expect(reportedNames("/home/pump/main.ts", Object.keys(names), ["/tsino/src/time.ts", "/tsino/src/pwm.ts"])).toEqual({
    ...names,
    "/tsino/src/time.ts": "src/time.ts",
    "/tsino/src/pwm.ts": "pwm.ts",
  });
});
