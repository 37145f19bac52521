import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { temporaryProject, tsino } from "../support/tsino-command.ts";

const WARNING = /main\.ts:3:\d+ warning TSINO601: /;

test("a build warns again when it comes from the cache, and a denied upload flashes nothing", async () => {
  const source = readFileSync(new URL("programs/long-literal.ts", import.meta.url));
  const root = temporaryProject({ "devices/compass/main.ts": source });
  expect(await tsino(root, ["build", "compass"])).toMatchObject({ code: 0, stderr: expect.stringMatching(WARNING) });

  const cached = await tsino(root, ["build", "compass", "--deny-warnings"]);
  expect(cached).toMatchObject({ code: 1, stderr: expect.stringMatching(WARNING) });
  expect(cached.stderr).not.toContain("Building");

  const upload = await tsino(root, ["upload", "compass", "--deny-warnings", "--port", "/no/such/port"]);
  expect(upload).toMatchObject({ code: 1, stderr: expect.stringMatching(WARNING) });
  expect(upload.stderr).toMatch(/--deny-warnings allows none\.\n$/);
});
