#include "../harness.h"

static char line[65];
static uint8_t level, unknown;
static uint16_t fade;
static bool on;

static void run() {
  while (readLine(line)) {
    startTiming();
    unknown = 0;
    char* p = strchr(line, '?');
    p = p ? p + 1 : line;
    for (char end = 1; end;) {
      const char* key = p;
      while (*p && *p != '&' && *p != '=') p++;
      char* keyEnd = p;
      uint16_t amount = 0;
      if (*p == '=') {
        for (uint8_t d; (d = *++p - '0') < 10;) {
          amount = amount * 10 + d;
          if (amount > 5000) amount = 5000;
        }
      }
      while (*p && *p != '&') p++;
      end = *p++;
      *keyEnd = 0;
      if (!strcmp_P(key, PSTR("level"))) level = amount > 255 ? 255 : amount;
      else if (!strcmp_P(key, PSTR("fade"))) fade = amount;
      else if (!strcmp_P(key, PSTR("on"))) on = amount;
      else unknown++;
    }
    stopTiming();
    print(level, ' '); print(fade, ' '); print(uint8_t(on), ' '); print(unknown);
  }
}
