#include "../harness.h"

struct Ball { int16_t x, y; int8_t vx, vy; };
static Ball balls[10];

static void run() {
  for (Ball& b : balls) { b.x = sample(); b.y = sample() >> 1; b.vx = (sample() >> 4) - 32; }
  startTiming();
  for (uint8_t frame = 0; frame < 50; frame++) {
    for (Ball& b : balls) {
      b.vy = b.vy > 58 ? 60 : b.vy + 2;
      b.x += b.vx;
      b.y += b.vy;
      if (b.x < 0 || b.x > 1023) { b.x = b.x < 0 ? 0 : 1023; b.vx = -b.vx; }
      if (b.y > 511) { b.y = 511; b.vy = -((b.vy * 3) >> 2); }
    }
  }
  stopTiming();
  for (Ball& b : balls) { print(b.x, ' '); print(b.y); }
}
