#include "../harness.h"

static const uint8_t COEFFICIENTS[] PROGMEM = {106, 91, 71, 49};
static int8_t block[32];
static volatile uint8_t strongestOut;
static volatile int32_t powerOut;

// The state stays under 32 * 129 / sin(w), which is less than 7400.
static int32_t power(uint8_t coefficient) {
  int16_t last = 0, before = 0, scaled = 0;
  for (int8_t value : block) {
    int16_t next = value + scaled - before;
    before = last;
    last = next;
    scaled = int32_t(last) * uint16_t(coefficient * 4) >> 8;
  }
  return int32_t(last) * last + int32_t(before) * int16_t(before - scaled);
}

static void run() {
  for (uint8_t n = 0; n < 5; n++) {
    for (int8_t& v : block) v = (sample() >> 2) - 128;
    startTiming();
    uint8_t strongest = 0;
    int32_t best = 0;
    for (uint8_t i = 0; i < 4; i++) {
      int32_t p = power(pgm_read_byte(COEFFICIENTS + i));
      if (!i || p > best) { best = p; strongest = i; }
    }
    strongestOut = strongest; powerOut = best;
    stopTiming();
    print(strongestOut, ' '); print(powerOut);
  }
}
