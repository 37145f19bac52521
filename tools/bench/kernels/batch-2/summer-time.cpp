#include "../harness.h"

static const uint8_t OFFSETS[] PROGMEM = {0, 3, 2, 5, 0, 3, 5, 1, 4, 6, 2, 4};
static const char DAYS[][4] PROGMEM = {"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"};
static volatile uint16_t yearIn;
static volatile uint8_t monthIn, dayIn;
static const char *volatile name, *volatile zone;

static uint8_t weekday(uint16_t y, uint8_t month, uint8_t day) {
  if (month < 3) y--;
  uint8_t century = y / 100;
  return (y + y / 4 - century + century / 4 + pgm_read_byte(OFFSETS + month - 1) + day) % 7;
}

static bool isSummer(uint16_t year, uint8_t month, uint8_t day) {
  if (month != 3 && month != 10) return month > 3 && month < 10;
  uint8_t lastSunday = 31 - weekday(year, month, 31);
  return month == 3 ? day >= lastSunday : day < lastSunday;
}

static void run() {
  for (uint8_t n = 0; n < 30; n++) {
    yearIn = 1996 + (sample() >> 3);
    monthIn = 1 + sample() % 12;
    dayIn = 1 + sample() % 28;
    startTiming();
    uint16_t year = yearIn;
    uint8_t month = monthIn, day = dayIn;
    name = DAYS[weekday(year, month, day)];
    zone = isSummer(year, month, day) ? PSTR("CEST") : PSTR("CET");
    stopTiming();
    putFlash(name); put(' '); putFlash(zone); put('\n');
  }
}
