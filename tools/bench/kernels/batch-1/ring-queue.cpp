#include "../harness.h"

static uint16_t events[120], items[16];
static volatile uint16_t digestOut;
static volatile uint8_t sizeOut, droppedOut;

static void run() {
  for (uint16_t& e : events) e = sample();
  startTiming();
  uint8_t head = 0, size = 0, dropped = 0;
  uint16_t digest = 0;
  for (uint16_t e : events) {
    if (e < 640) {
      if (size == 16) dropped++;
      else items[(head + size++) & 15] = e;
    } else {
      digest *= 3;
      if (size) { digest += items[head]; head = (head + 1) & 15; size--; }
    }
  }
  digestOut = digest; sizeOut = size; droppedOut = dropped;
  stopTiming();
  print(digestOut, ' '); print(sizeOut, ' '); print(droppedOut);
}
