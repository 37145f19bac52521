#include "../harness.h"

static int8_t cached[8], pages[100];
static uint8_t hits;

static void touch(int8_t page) {
  int8_t carried = page;
  for (int8_t& slot : cached) {
    int8_t old = slot;
    slot = carried;
    if (old == page) { hits++; return; }
    carried = old;
  }
}

static void run() {
  memset(cached, -1, sizeof cached);
  for (int8_t& p : pages) p = sample() >> 6;
  startTiming();
  for (int8_t p : pages) touch(p);
  stopTiming();
  print(hits, ':'); put(' ');
  for (uint8_t i = 0; i < 8; i++) print(int16_t(cached[i]), i < 7 ? ',' : '\n');
}
