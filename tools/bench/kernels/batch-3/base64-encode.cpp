#include "../harness.h"

static const char ALPHABET[] PROGMEM = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
static uint8_t payload[32];
static char text[45];

INLINE char letter(uint8_t v) { return pgm_read_byte(ALPHABET + (v & 63)); }

static void run() {
  for (uint8_t n = 0; n < 6; n++) {
    for (uint8_t& b : payload) b = sample();
    startTiming();
    char* out = text;
    const uint8_t* in = payload;
    for (int8_t left = sizeof payload; left > 0; left -= 3) {
      uint8_t a = *in++, b = left > 1 ? *in++ : 0, c = left > 2 ? *in++ : 0;
      *out++ = letter(a >> 2);
      *out++ = letter(uint8_t(a << 4) | uint8_t(b >> 4));
      *out++ = left > 1 ? letter(uint8_t(b << 2) | uint8_t(c >> 6)) : '=';
      *out++ = left > 2 ? letter(c) : '=';
    }
    *out = 0;
    stopTiming();
    putText(text); put('\n');
  }
}
