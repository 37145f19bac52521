import { expect, test } from "vitest";
import { programOf } from "./campaign.ts";
import { expectAgreement } from "./expect-agreement.ts";
import { render } from "./generator/index.ts";

test("a seed always gives the same program", () => {
  expect(render(programOf(7))).toEqual(render(programOf(7)));
  expect(render(programOf(7))).not.toEqual(render(programOf(8)));
});

test("generated programs print on the logic tier what they print under Node", async () => {
  await expectAgreement(1, 60, ["logic"]);
});
