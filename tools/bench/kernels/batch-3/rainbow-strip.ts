import { sample, timing } from "../harness.ts";

// Fills an LED strip with a rainbow, from hue, saturation and value.
type Rgb = [red: number, green: number, blue: number];
const LEDS = 30;
const strip = new Uint8Array(LEDS * 3);
const scale = (value: number, by: number): number => (value * by) >> 8;

function hsv(hue: number, saturation: number, value: number): Rgb {
  const rest = (hue * 6) & 0xff;
  const p = scale(value, 255 - saturation);
  const q = scale(value, 255 - scale(saturation, rest));
  const t = scale(value, 255 - scale(saturation, 255 - rest));
  switch ((hue * 6) >> 8) {
    case 0: return [value, t, p];
    case 1: return [q, value, p];
    case 2: return [p, value, t];
    case 3: return [p, q, value];
    case 4: return [t, p, value];
    default: return [value, p, q];
  }
}

for (let frame = 0; frame < 4; frame++) {
  const start = sample() >> 2;
  const saturation = 128 + (sample() >> 3);
  const value = sample() >> 2;
  timing.high();
  for (let led = 0; led < LEDS; led++) {
    const [red, green, blue] = hsv((start + led * 9) % 256, saturation, value);
    strip[led * 3] = green;
    strip[led * 3 + 1] = red;
    strip[led * 3 + 2] = blue;
  }
  timing.low();
  for (const byte of strip) console.log(byte);
}
