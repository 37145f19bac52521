#include "../harness.h"

static const char SUBSCRIPTIONS[][17] PROGMEM = {"home/+/temp", "home/kitchen/#", "+/+/set", "sys/uptime", "garden/+/valve/+"};
static char line[65];
static volatile uint8_t maskOut;

static bool matches(const char* filter, const char* topic) {
  while (char symbol = pgm_read_byte(filter++)) {
    if (symbol == '#') return true;
    if (symbol == '+') { while (*topic && *topic != '/') topic++; }
    else if (*topic++ != symbol) return false;
  }
  return !*topic;
}

static void run() {
  while (readLine(line)) {
    startTiming();
    uint8_t mask = 0, bit = 1;
    for (auto& filter : SUBSCRIPTIONS) { if (matches(filter, line)) mask |= bit; bit <<= 1; }
    maskOut = mask;
    stopTiming();
    print(maskOut);
  }
}
