#include "../harness.h"
#include <util/crc16.h>

static uint16_t registers[24];
static uint8_t reply[21], length;
static volatile uint8_t startIn, countIn;

static void run() {
  for (uint16_t& r : registers) r = sample() * 64;
  for (uint8_t n = 0; n < 10; n++) {
    startIn = sample() % 24;
    countIn = 1 + (sample() & 7);
    startTiming();
    uint8_t start = startIn, count = countIn, *p = reply;
    *p++ = 17;
    if (start + count > 24) { *p++ = 0x83; *p++ = 2; }
    else {
      *p++ = 3; *p++ = count * 2;
      for (const uint16_t* r = registers + start; count--;) { uint16_t v = *r++; *p++ = v >> 8; *p++ = v; }
    }
    uint16_t crc = 0xffff;
    for (const uint8_t* q = reply; q != p;) crc = _crc16_update(crc, *q++);
    *p++ = crc; *p++ = crc >> 8;
    length = p - reply;
    stopTiming();
    for (uint8_t i = 0; i < length; i++) print(reply[i], i + 1 < length ? ' ' : '\n');
  }
}
