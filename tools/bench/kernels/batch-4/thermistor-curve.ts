import { sample, timing } from "../harness.ts";

// Smooths a thermistor's readings and converts them through a calibration curve.
const CURVE = [
  { raw: 0, tenths: -400 },
  { raw: 120, tenths: -150 },
  { raw: 260, tenths: 20 },
  { raw: 420, tenths: 170 },
  { raw: 560, tenths: 300 },
  { raw: 700, tenths: 470 },
  { raw: 860, tenths: 750 },
  { raw: 1024, tenths: 1250 },
];

function convert(raw: number): number {
  const above = CURVE.findIndex((point) => point.raw > raw);
  const low = CURVE[above - 1];
  const high = CURVE[above];
  return low.tenths + Math.trunc(((raw - low.raw) * (high.tenths - low.tenths)) / (high.raw - low.raw));
}

let average = 512 * 16;
for (let n = 0; n < 50; n++) {
  const raw = sample();
  timing.high();
  average += (raw * 16 - average) >> 2;
  const tenths = convert(average >> 4);
  timing.low();
  console.log(tenths);
}
