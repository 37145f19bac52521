#include "../harness.h"

struct Timer { uint16_t due; uint8_t id, period; };
static Timer heap[12];
static uint8_t fired[12];

static void sink(uint8_t at) {
  Timer moving = heap[at];
  for (uint8_t child; (child = 2 * at + 1) < 12; at = child) {
    if (child < 11 && heap[child + 1].due < heap[child].due) child++;
    if (moving.due <= heap[child].due) break;
    heap[at] = heap[child];
  }
  heap[at] = moving;
}

static void run() {
  for (uint8_t i = 0; i < 12; i++) { heap[i].id = i; heap[i].due = heap[i].period = 20 + (sample() >> 3); }
  startTiming();
  for (uint8_t i = 6; i--;) sink(i);
  for (uint8_t n = 0; n < 100; n++) {
    fired[heap[0].id]++;
    heap[0].due += heap[0].period;
    sink(0);
  }
  stopTiming();
  for (uint8_t f : fired) print(f, ' ');
  print(heap[0].due);
}
