#include "../harness.h"

static uint16_t scores[40];
static uint8_t rises[40];

static void run() {
  for (uint8_t round = 0; round < 3; round++) {
    for (uint16_t& score : scores) score = sample();
    startTiming();
    for (uint8_t i = 0; i < 40; i++) rises[i] = i > 0 && scores[i] > scores[i - 1];
    stopTiming();
    for (uint8_t flag : rises) print(flag);
  }
}
