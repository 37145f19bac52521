#include "../harness.h"

static const uint8_t HALF_STEPS[] PROGMEM = {8, 12, 4, 6, 2, 3, 1, 9};
const uint16_t SLOWEST = 6000, FASTEST = 1100;
static int8_t position;
static uint8_t coils;
static volatile int8_t targetIn;
static volatile uint32_t microseconds;

static uint32_t moveTo(int8_t target) {
  int8_t direction = target > position ? 1 : -1;
  uint16_t delay = SLOWEST;
  uint8_t ramp = 0;
  uint32_t elapsed = 0;
  for (uint8_t left = abs(target - position); left; left--) {
    position += direction;
    coils = pgm_read_byte(HALF_STEPS + (position & 7));
    elapsed += delay;
    if (left <= ramp) {
      delay += 2 * delay / (4 * ramp-- - 1);
      if (delay > SLOWEST) delay = SLOWEST;
    } else if (delay > FASTEST) {
      delay -= 2 * delay / (4 * ++ramp + 1);
    }
  }
  return elapsed;
}

static void run() {
  for (uint8_t n = 0; n < 8; n++) {
    targetIn = (sample() >> 3) - 64;
    startTiming();
    microseconds = moveTo(targetIn);
    stopTiming();
    print(int16_t(position), ' '); print(coils, ' '); print(microseconds);
  }
}
