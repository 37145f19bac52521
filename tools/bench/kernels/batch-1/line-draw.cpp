#include "../harness.h"

static uint8_t screen[128], ends[4];

static void line(uint8_t x, uint8_t y, uint8_t toX, uint8_t toY) {
  int8_t dx = x < toX ? toX - x : x - toX, dy = y < toY ? y - toY : toY - y;
  int8_t stepX = x < toX ? 1 : -1, stepY = y < toY ? 1 : -1, error = dx + dy;
  for (;;) {
    screen[uint8_t((y >> 3) * 32 + x)] |= 1 << (y & 7);
    if (x == toX && y == toY) return;
    int8_t twice = 2 * error;
    if (twice >= dy) { error += dy; x += stepX; }
    if (twice <= dx) { error += dx; y += stepY; }
  }
}

static void run() {
  for (uint8_t n = 0; n < 16; n++) {
    for (uint8_t& e : ends) e = sample() >> 5;
    startTiming();
    line(ends[0], ends[1], ends[2], ends[3]);
    stopTiming();
  }
  for (uint8_t b : screen) print(b);
}
