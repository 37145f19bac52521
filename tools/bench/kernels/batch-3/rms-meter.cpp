#include "../harness.h"

static uint16_t block[64];
static volatile uint16_t rmsOut, peakOut;

static void run() {
  for (uint8_t n = 0; n < 6; n++) {
    for (uint16_t& v : block) v = sample();
    startTiming();
    uint16_t sum = 32, peak = 0;
    for (uint16_t v : block) sum += v;
    uint16_t mean = sum / 64;
    uint32_t energy = 0;
    for (uint16_t v : block) {
      uint16_t swing = v > mean ? v - mean : mean - v;
      energy += uint32_t(swing) * swing;
      if (swing > peak) peak = swing;
    }
    // Below 2^19, so a float holds it exactly and its root cannot round up to a whole number.
    rmsOut = uint16_t(sqrt(float(energy / 64)));
    peakOut = peak;
    stopTiming();
    print(rmsOut, ' '); print(peakOut);
  }
}
