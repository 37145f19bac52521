#include "../harness.h"

static uint16_t levels[80], held[80];
static uint8_t deque[80];

static void run() {
  for (uint16_t& v : levels) v = sample();
  startTiming();
  uint8_t *front = deque, *back = deque;
  for (uint8_t i = 0; i < 80; i++) {
    uint16_t value = levels[i];
    while (back != front && levels[back[-1]] <= value) back--;
    *back++ = i;
    if (uint8_t(i - *front) >= 12) front++;
    held[i] = levels[*front];
  }
  stopTiming();
  for (uint16_t v : held) print(v);
}
