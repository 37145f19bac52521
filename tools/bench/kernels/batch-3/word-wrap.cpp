#include "../harness.h"

const uint8_t COLUMNS = 16;
static char message[65], row[COLUMNS + 1];
static uint8_t at;

static void run() {
  while (uint8_t length = readLine(message)) {
    for (at = 0; at < length;) {
      startTiming();
      uint8_t from = at, end = from + COLUMNS;
      if (end >= length) end = length;
      else {
        uint8_t space = end;
        while (space > from && message[space] != ' ') space--;
        if (space > from) end = space;
      }
      at = end + (message[end] == ' ');
      while (from < end && message[from] == ' ') from++;
      while (from < end && message[end - 1] == ' ') end--;
      uint8_t size = end - from;
      memset(row, ' ', COLUMNS);
      memcpy(row + (uint8_t(COLUMNS - size) >> 1), message + from, size);
      stopTiming();
      put('['); putText(row); put(']'); put('\n');
    }
  }
}
