#include "../harness.h"

enum Direction : uint8_t { IDLE, UP, DOWN };
static bool calls[8];
static uint8_t level, doorTicks;
static Direction direction;

static void tick() {
  if (doorTicks) doorTicks--;
  else if (calls[level]) { calls[level] = false; doorTicks = 2; }
  else {
    bool above = false, below = false;
    for (uint8_t f = level + 1; f < 8; f++) if (calls[f]) { above = true; break; }
    for (uint8_t f = 0; f < level; f++) if (calls[f]) { below = true; break; }
    if (above && (direction != DOWN || !below)) { direction = UP; level++; }
    else if (below) { direction = DOWN; level--; }
    else direction = IDLE;
  }
}

static void run() {
  for (uint8_t n = 0; n < 120; n++) {
    uint16_t button = sample();
    if (button < 200) calls[button % 8] = true;
    startTiming();
    tick();
    stopTiming();
    print(level, ' '); print(uint8_t(direction));
  }
}
