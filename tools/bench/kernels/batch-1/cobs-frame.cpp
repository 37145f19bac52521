#include "../harness.h"

static uint8_t packet[48], frame[50], length;

static void run() {
  for (uint8_t n = 0; n < 6; n++) {
    for (uint8_t& b : packet) { uint16_t v = sample(); b = v < 200 ? 0 : v; }
    startTiming();
    uint8_t *code = frame, *out = frame + 1;
    for (uint8_t b : packet) {
      if (b) *out++ = b;
      else { *code = out - code; code = out++; }
    }
    *code = out - code;
    *out++ = 0;
    length = out - frame;
    stopTiming();
    for (uint8_t i = 0; i < length; i++) print(frame[i]);
  }
}
