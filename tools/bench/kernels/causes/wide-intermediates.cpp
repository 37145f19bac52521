#include "../harness.h"

static uint8_t positions[50], levels[50];

static void run() {
  for (uint8_t& position : positions) position = sample() >> 2;
  const uint8_t gain = sample() >> 2;
  startTiming();
  for (uint8_t i = 0; i < 50; i++) {
    const uint8_t segment = positions[i] / 50;
    const uint8_t offset = positions[i] - segment * 50;
    levels[i] = uint16_t(uint8_t(offset * 5)) * gain >> 10;
  }
  stopTiming();
  for (uint8_t level : levels) print(level);
}
