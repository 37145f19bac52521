#include "../harness.h"

static char text[40];
static volatile uint32_t secondsIn;
static volatile uint16_t loadIn;

static char* two(char* p, uint8_t v) { *p++ = '0' + v / 10; *p++ = '0' + v % 10; return p; }
static char* small(char* p, uint8_t v) { if (v > 9) return two(p, v); *p++ = '0' + v; return p; }
static char* append(char* p, const char* s) { while (char c = pgm_read_byte(s++)) *p++ = c; return p; }

static void run() {
  for (uint8_t n = 0; n < 12; n++) {
    uint16_t a = sample();
    secondsIn = uint32_t(a) * sample();
    loadIn = sample();
    startTiming();
    uint32_t seconds = secondsIn;
    uint16_t load = loadIn, minutes = seconds / 60, hours = minutes / 60;
    uint8_t days = hours / 24;
    char* p = append(text, PSTR("up "));
    if (days) {
      p = append(small(p, days), PSTR(" day"));
      if (days != 1) *p++ = 's';
      *p++ = ','; *p++ = ' ';
    }
    p = two(p, hours % 24); *p++ = ':';
    p = two(p, minutes % 60); *p++ = ':';
    p = two(p, seconds % 60);
    p = small(append(p, PSTR(" load ")), load / 100); *p++ = '.';
    *two(p, load % 100) = 0;
    stopTiming();
    putText(text); put('\n');
  }
}
