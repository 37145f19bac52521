#include "../harness.h"

static char line[65];
static int32_t x, y, feed;

INLINE bool isDigit(char c) { return uint8_t(c - '0') < 10; }

static void execute(const char* p) {
  while (*p && *p != ';') {
    char letter = *p++ & ~0x20;
    if (letter < 'A' || letter > 'Z') continue;
    bool negative = *p == '-';
    if (negative) p++;
    int32_t value = 0;
    for (uint8_t n = 0; n < 5 && isDigit(*p); n++) value = value * 10 + uint8_t(*p++ - '0');
    uint8_t fraction = 0;
    if (*p == '.') {
      if (isDigit(*++p)) fraction = 10 * (*p++ - '0');
      if (isDigit(*p)) fraction += *p++ - '0';
    }
    value = value * 100 + fraction;
    if (negative) value = -value;
    if (letter == 'X') x = value;
    else if (letter == 'Y') y = value;
    else if (letter == 'F') feed = value;
  }
}

static void run() {
  while (readLine(line)) {
    startTiming();
    execute(line);
    stopTiming();
    print(x, ' '); print(y, ' '); print(feed);
  }
}
