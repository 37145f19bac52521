#include "../harness.h"

static uint8_t registers[5] = {0x30, 0x22, 0x20, 0x12, 0x23};
static volatile uint16_t minutesIn;

static uint8_t fromBcd(uint8_t b) { return b - 6 * (b >> 4); }
static uint8_t toBcd(uint8_t v) { return v + 6 * (v / 10); }
static uint8_t daysIn(uint8_t month, uint8_t year) {
  if (month == 2) return year & 3 ? 28 : 29;
  return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

static void advance(uint16_t minutes) {
  minutes += fromBcd(registers[0]);
  uint8_t hour = fromBcd(registers[1]) + minutes / 60, minute = minutes % 60;
  uint8_t day = fromBcd(registers[2]) + hour / 24, month = fromBcd(registers[3]), year = fromBcd(registers[4]);
  uint8_t length = daysIn(month, year);
  if (day > length) {
    day -= length;
    if (++month > 12) { month = 1; if (++year == 100) year = 0; }
  }
  registers[0] = toBcd(minute); registers[1] = toBcd(hour % 24); registers[2] = toBcd(day);
  registers[3] = toBcd(month); registers[4] = toBcd(year);
}

static void run() {
  for (uint8_t n = 0; n < 30; n++) {
    minutesIn = sample() * 11;
    startTiming();
    advance(minutesIn);
    stopTiming();
    for (uint8_t i = 0; i < 5; i++) print(registers[i], i < 4 ? ' ' : '\n');
  }
}
