#include "../harness.h"

static uint16_t signal[48], smooth[44];

static void run() {
  for (uint16_t& s : signal) s = sample();
  startTiming();
  for (uint8_t i = 0; i < 44; i++) {
    uint16_t window[5];
    for (uint8_t k = 0; k < 5; k++) {
      uint16_t v = signal[i + k], *p = window + k;
      for (; p != window && p[-1] > v; p--) *p = p[-1];
      *p = v;
    }
    smooth[i] = window[2];
  }
  stopTiming();
  for (uint16_t v : smooth) print(v);
}
