#include "../harness.h"

static uint16_t ticks[60];

static void run() {
  for (uint16_t& tick : ticks) tick = sample();
  startTiming();
  uint16_t peak = 0;
  for (uint16_t tick : ticks) {
    if (!(tick & 1) && tick + 7 > peak) peak = tick + 7;
  }
  stopTiming();
  print(peak);
}
