import { sample, timing } from "../harness.ts";

// Formats a reading as a line of JSON.
interface Reading {
  id: number;
  tenths: number;
  humidity: number;
  alarm: boolean;
}

function decimal(tenths: number): string {
  const size = Math.abs(tenths);
  return `${tenths < 0 ? "-" : ""}${Math.floor(size / 10)}.${size % 10}`;
}

function toJson({ id, tenths, humidity, alarm }: Reading): string {
  return `{"id":${id},"temp":${decimal(tenths)},"rh":${humidity},"alarm":${alarm}}`;
}

for (let id = 1; id <= 12; id++) {
  const reading: Reading = { id, tenths: sample() - 400, humidity: sample() % 101, alarm: sample() > 700 };
  timing.high();
  const json = toJson(reading);
  timing.low();
  console.log(json);
}
