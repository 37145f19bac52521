#include "../harness.h"

static const uint16_t BEFORE_MONTH[] PROGMEM = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
static const char SHAPE[] PROGMEM = "20##-##-##T##:##:##?##:##";
static char line[65];
static volatile int32_t seconds;

static bool fits() {
  for (uint8_t i = 0; i < sizeof SHAPE; i++) {
    char c = line[i], s = pgm_read_byte(SHAPE + i);
    if (!(s == '#' ? uint8_t(c - '0') < 10 : s == '?' ? c == '+' || c == '-' : c == s)) return false;
  }
  return true;
}

static uint8_t field(uint8_t at) { return (line[at] - '0') * 10 + line[at + 1] - '0'; }

static int32_t toSeconds() {
  if (!fits()) return -1;
  uint8_t year = field(2), month = field(5);
  if (year > 60 || month < 1 || month > 12) return -1;
  int16_t days = year * 365 + ((year + 3) >> 2) + pgm_read_word(BEFORE_MONTH + month - 1) + (month > 2 && !(year & 3)) + field(8) - 1;
  int16_t zone = field(20) * 60 + field(23);
  int16_t minutes = field(11) * 60 + field(14) - (line[19] == '-' ? -zone : zone);
  return (days * 1440L + minutes) * 60 + field(17);
}

static void run() {
  while (readLine(line)) {
    startTiming();
    seconds = toSeconds();
    stopTiming();
    print(seconds);
  }
}
