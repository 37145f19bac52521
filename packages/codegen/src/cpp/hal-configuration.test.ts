import { findBoard } from "@tsino/dsl/boards";
import { expect, test } from "vitest";
import { halConfiguration } from "./hal-configuration.ts";

function configure(board, claims, calls = []) {
  return halConfiguration({
    board: findBoard(board),
    baud: 9600,
    pins: claims.map(([pin, use]) => ({ pin, use })),
    halCalls: new Set(calls),
    multitask: false,
    arduinoCore: false,
  });
}

test("names only what the program uses, in a fixed order", () => {
  const claims = [
    [13, "output"],
    [14, "analog"],
    [1, "serial"],
    [9, "pwm"],
    [13, "output"],
  ];
  expect(configure("uno", claims, ["pwmWrite", "analogRead"])).toEqual([
    "#define TSINO_BAUD 9600",
    "#define TSINO_USES_analogRead",
    "#define TSINO_USES_pwmWrite",
    "#define TSINO_PWM(X) X(9, 1, A)",
    "#define TSINO_STANDALONE",
    "#define TSINO_PINS(X) X(9, B, 1) X(13, B, 5)",
    "#define TSINO_ANALOG(X) X(14, 0)",
  ]);
});

test("on a portable board, includes the bus libraries in use and names no port", () => {
  expect(configure("giga_r1", [[5, "output"]], ["i2cConfigure"])).toEqual([
    "#define TSINO_BAUD 9600",
    "#define TSINO_USES_i2cConfigure",
    "#include <Wire.h>",
  ]);
});
