#include "../harness.h"

static char line[65];
static volatile int32_t value;

static void run() {
  while (readLine(line)) {
    startTiming();
    const char* equals = strchr(line, '=');
    value = atol(equals ? equals + 1 : line);
    stopTiming();
    print(value);
  }
}
