#include "../harness.h"

struct Pixel { uint8_t green, red, blue; };
static Pixel strip[30];
static volatile uint8_t startIn, saturationIn, valueIn;

INLINE uint8_t scale(uint8_t value, uint8_t by) { return uint16_t(value) * by >> 8; }
INLINE void set(Pixel& p, uint8_t r, uint8_t g, uint8_t b) { p.red = r; p.green = g; p.blue = b; }

static void run() {
  for (uint8_t frame = 0; frame < 4; frame++) {
    startIn = sample() >> 2;
    saturationIn = 128 + (sample() >> 3);
    valueIn = sample() >> 2;
    startTiming();
    uint8_t hue = startIn, s = saturationIn, v = valueIn, p = scale(v, 255 - s);
    for (Pixel& led : strip) {
      uint16_t sixths = hue * 6;
      uint8_t rest = sixths, q = scale(v, 255 - scale(s, rest)), t = scale(v, 255 - scale(s, 255 - rest));
      switch (uint8_t(sixths >> 8)) {
        case 0: set(led, v, t, p); break;
        case 1: set(led, q, v, p); break;
        case 2: set(led, p, v, t); break;
        case 3: set(led, p, q, v); break;
        case 4: set(led, t, p, v); break;
        default: set(led, v, p, q);
      }
      hue += 9;
    }
    stopTiming();
    for (Pixel& led : strip) { print(led.green); print(led.red); print(led.blue); }
  }
}
