#include "../harness.h"

static uint8_t memory[64];
static char text[41];

static char digit(uint8_t v) { return v < 10 ? '0' + v : 'a' - 10 + v; }
static char* hex(char* p, uint8_t v) { *p++ = digit(v >> 4); *p++ = digit(v & 15); return p; }

static void run() {
  for (uint8_t& b : memory) b = sample();
  for (uint8_t address = 0; address < 64; address += 8) {
    startTiming();
    char* p = hex(hex(text, 0), address);
    *p++ = ':'; *p++ = ' ';
    for (uint8_t i = 0; i < 8; i++) {
      uint8_t b = memory[address + i];
      p = hex(p, b);
      *p++ = ' ';
      text[31 + i] = b >= 32 && b < 127 ? b : '.';
    }
    text[30] = text[39] = '|';
    stopTiming();
    putText(text); put('\n');
  }
}
