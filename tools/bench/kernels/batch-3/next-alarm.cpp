#include "../harness.h"

const uint16_t DAY = 1440, NEVER = 0xffff;
struct Alarm {
  uint8_t hour, minute, weekdays;
  uint16_t wait(uint8_t weekday, uint16_t now) const {
    uint16_t time = hour * 60 + minute;
    for (uint8_t ahead = time <= now; ahead <= 7; ahead++) {
      uint8_t day = weekday + ahead;
      if (day >= 7) day -= 7;
      if (weekdays & (1 << day)) return ahead * DAY + time - now;
    }
    return NEVER;
  }
};
static Alarm alarms[6];
static volatile uint8_t weekdayIn;
static volatile int8_t whichOut;
static volatile uint16_t nowIn, soonestOut;

static void run() {
  for (Alarm& a : alarms) { a.hour = sample() % 24; a.minute = sample() % 60; a.weekdays = sample() & sample() & 0x7f; }
  for (uint8_t n = 0; n < 12; n++) {
    weekdayIn = sample() % 7;
    nowIn = sample() * 45 >> 5;
    startTiming();
    uint8_t weekday = weekdayIn;
    uint16_t now = nowIn, soonest = 8 * DAY;
    int8_t which = -1;
    for (uint8_t i = 0; i < 6; i++) {
      uint16_t wait = alarms[i].wait(weekday, now);
      if (wait < soonest) { soonest = wait; which = i; }
    }
    whichOut = which; soonestOut = soonest;
    stopTiming();
    print(int16_t(whichOut), ' '); print(soonestOut);
  }
}
