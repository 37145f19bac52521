#include "../harness.h"

static const uint8_t MONTH_DAYS[] PROGMEM = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
static volatile uint16_t daysIn, yearOut;
static volatile uint8_t monthOut, dayOut;

static bool isLeap(uint16_t y) { return y % 4 == 0 && (y % 100 || y % 400 == 0); }

static void run() {
  for (uint8_t n = 0; n < 12; n++) {
    daysIn = sample() * 41;
    startTiming();
    uint16_t days = daysIn, year = 2000;
    bool leap;
    for (uint16_t length; days >= (length = 365 + (leap = isLeap(year))); year++) days -= length;
    uint8_t month = 0;
    for (uint8_t length; days >= (length = pgm_read_byte(MONTH_DAYS + month) + (month == 1 && leap)); month++) days -= length;
    yearOut = year; monthOut = month + 1; dayOut = days + 1;
    stopTiming();
    print(yearOut, '-'); print(monthOut, '-'); print(dayOut);
  }
}
