#include "../harness.h"

static char line[65];

static void run() {
  while (readLine(line)) {
    startTiming();
    uint8_t longest = 0;
    for (char *rest = line, *part; (part = strsep(&rest, ":"));) {
      const uint8_t length = strlen(part);
      if (length > longest) longest = length;
    }
    stopTiming();
    print(longest);
  }
}
