#include "../harness.h"

static const uint8_t FONT[10][3] PROGMEM = {
  {0x1f, 0x11, 0x1f}, {0x12, 0x1f, 0x10}, {0x1d, 0x15, 0x17}, {0x15, 0x15, 0x1f}, {0x07, 0x04, 0x1f},
  {0x17, 0x15, 0x1d}, {0x1f, 0x15, 0x1d}, {0x01, 0x01, 0x1f}, {0x1f, 0x15, 0x1f}, {0x17, 0x15, 0x1f}};
static uint8_t columns[16];
static volatile uint16_t readingIn;
static volatile uint8_t topIn;

static void draw(const char* text, uint8_t x, uint8_t top) {
  memset(columns, 0, sizeof columns);
  for (; *text; x++) {
    const uint8_t* glyph = FONT[uint8_t(*text++ - '0')];
    for (uint8_t i = 0; i < 3; i++, x++) if (x < 16) columns[x] = pgm_read_byte(glyph + i) << top;
  }
}

static void run() {
  for (uint8_t n = 0; n < 12; n++) {
    readingIn = sample() * 9;
    topIn = sample() & 3;
    startTiming();
    char text[5];
    draw(utoa(readingIn, text, 10), 6 - n, topIn);
    stopTiming();
    for (uint8_t i = 0; i < 16; i++) print(columns[i], i < 15 ? ' ' : '\n');
  }
}
