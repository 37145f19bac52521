#include "../harness.h"

static struct {
  uint8_t floor;
  void up() { if (floor != 12) floor++; }
  void down() { if (floor != 0) floor--; }
} lift;
static uint16_t calls[100];

static void run() {
  for (uint16_t& call : calls) call = sample();
  uint8_t stops = 0;
  startTiming();
  for (uint16_t call : calls) {
    if (call > 480) lift.up();
    else lift.down();
    if (lift.floor % 3 == 0) stops++;
  }
  stopTiming();
  print(stops);
}
