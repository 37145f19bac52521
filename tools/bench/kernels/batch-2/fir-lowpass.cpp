#include "../harness.h"

static const int8_t TAPS[11] PROGMEM = {-3, -6, 5, 32, 62, 76, 62, 32, 5, -6, -3};
static int16_t history[11];
static volatile int16_t input, output;

static void run() {
  for (uint8_t n = 0; n < 48; n++) {
    input = sample() - 512;
    startTiming();
    int16_t value = input;
    int32_t sum = 128;
    const int8_t* tap = TAPS;
    for (int16_t& slot : history) {
      sum += int32_t(value) * int8_t(pgm_read_byte(tap++));
      int16_t older = slot;
      slot = value;
      value = older;
    }
    output = sum >> 8;
    stopTiming();
    print(output);
  }
}
