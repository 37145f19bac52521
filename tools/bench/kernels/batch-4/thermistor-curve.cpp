#include "../harness.h"

struct Point { uint16_t raw; int16_t tenths; };
static const Point CURVE[] PROGMEM = {{0, -400}, {120, -150}, {260, 20}, {420, 170}, {560, 300}, {700, 470}, {860, 750}, {1024, 1250}};
static volatile int16_t rawIn, tenthsOut;

static int16_t toTenths(uint16_t raw) {
  const Point* p = CURVE;
  uint16_t highRaw;
  while ((highRaw = pgm_read_word(&p[1].raw)) <= raw) p++;
  uint16_t lowRaw = pgm_read_word(&p->raw), low = pgm_read_word(&p->tenths), rise = pgm_read_word(&p[1].tenths) - low;
  return low + uint16_t(uint32_t(raw - lowRaw) * rise / (highRaw - lowRaw));
}

static void run() {
  int16_t average = 512 * 16;
  for (uint8_t n = 0; n < 50; n++) {
    rawIn = sample();
    startTiming();
    average += (rawIn * 16 - average) >> 2;
    tenthsOut = toTenths(average >> 4);
    stopTiming();
    print(tenthsOut);
  }
}
