#include "../harness.h"

static uint8_t grey[32], bits[4];
static int16_t errors[33];

// One row of errors is enough: each is read just before the next row's takes its place.
static void ditherRow() {
  int16_t right = 0, belowLeft = 0, below = 0, *e = errors;
  const uint8_t* g = grey;
  for (uint8_t& out : bits) {
    uint8_t byte = 0;
    for (uint8_t i = 0; i < 8; i++) {
      int16_t error = *g++ + ((e[1] + right) >> 4);
      byte <<= 1;
      if (error >= 128) { byte |= 1; error -= 255; }
      right = error * 7;
      *e++ = belowLeft + error * 3;
      belowLeft = below + error * 5;
      below = error;
    }
    out = byte;
  }
  *e = belowLeft;
}

static void run() {
  for (uint8_t y = 0; y < 10; y++) {
    for (uint8_t x = 0; x < 32; x++) grey[x] = x * 6 + (sample() >> 4);
    startTiming();
    ditherRow();
    stopTiming();
    for (uint8_t i = 0; i < 4; i++) print(bits[i], i < 3 ? ' ' : '\n');
  }
}
