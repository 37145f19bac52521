#include "../harness.h"

struct Point { int8_t x, y; };
static Point corners[3];
static uint8_t screen[48];

INLINE int16_t edge(Point a, Point b, int8_t x, int8_t y) {
  return int8_t(b.x - a.x) * int8_t(y - a.y) - int8_t(b.y - a.y) * int8_t(x - a.x);
}
INLINE int8_t least(int8_t a, int8_t b, int8_t c) { if (b < a) a = b; return c < a ? c : a; }
INLINE int8_t most(int8_t a, int8_t b, int8_t c) { if (b > a) a = b; return c > a ? c : a; }

static void invert(Point a, Point b, Point c) {
  if (edge(a, b, c.x, c.y) < 0) { Point t = b; b = c; c = t; }
  uint8_t left = least(a.x, b.x, c.x), right = most(a.x, b.x, c.x), bottom = most(a.y, b.y, c.y);
  for (uint8_t y = least(a.y, b.y, c.y); y <= bottom; y++)
    for (uint8_t x = left; x <= right; x++)
      if (edge(a, b, x, y) >= 0 && edge(b, c, x, y) >= 0 && edge(c, a, x, y) >= 0) screen[uint8_t(y * 3 + (x >> 3))] ^= 1 << (x & 7);
}

static void run() {
  for (uint8_t n = 0; n < 6; n++) {
    for (Point& p : corners) { p.x = sample() % 24; p.y = sample() % 16; }
    startTiming();
    invert(corners[0], corners[1], corners[2]);
    stopTiming();
  }
  for (uint8_t b : screen) print(b);
}
