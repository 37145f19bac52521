#include "../harness.h"

static uint16_t gaps[32];
static uint8_t frame[4];
static volatile bool valid;

INLINE bool near(uint16_t value, uint16_t nominal) { return value >= nominal - nominal / 4 && value <= nominal + nominal / 4; }

static bool decode() {
  const uint16_t* p = gaps;
  for (uint8_t& out : frame) {
    uint8_t byte = 0;
    for (uint8_t bit = 0; bit < 8; bit++) {
      uint16_t gap = *p++;
      byte >>= 1;
      if (near(gap, 1688)) byte |= 0x80;
      else if (!near(gap, 560)) return false;
    }
    out = byte;
  }
  return (frame[2] ^ frame[3]) == 0xff;
}

static void run() {
  for (uint8_t n = 0; n < 10; n++) {
    uint16_t address = sample();
    uint32_t key = sample() >> 2, sent = address | key << 16 | ~key << 24;
    for (uint16_t& gap : gaps) { gap = (sent & 1 ? 1560 : 418) + (sample() >> 2); sent >>= 1; }
    startTiming();
    valid = decode();
    stopTiming();
    if (valid) { print(uint16_t(frame[1] << 8 | frame[0]), ' '); print(frame[2]); }
    else putFlash(PSTR("noise\n"));
  }
}
