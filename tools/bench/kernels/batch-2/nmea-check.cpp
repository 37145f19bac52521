#include "../harness.h"

static char line[65];
static volatile int8_t result;

static char hex(uint8_t v) { return v < 10 ? '0' + v : 'A' - 10 + v; }

static int8_t satellites() {
  if (line[0] != '$') return -1;
  uint8_t sum = 0, commas = 0;
  char *p = line + 1, *field = nullptr;
  for (char c; (c = *p++) != '*'; sum ^= c) {
    if (!c) return -1;
    if (c == ',' && ++commas == 7) field = p;
  }
  if (p[0] != hex(sum >> 4) || p[1] != hex(sum & 15) || p[2]) return -2;
  if (strncmp_P(line, PSTR("$GPGGA,"), 7)) return -3;
  if (!field) return -4;
  field[2] = 0;
  int8_t count = atoi(field);
  return count > 0 ? count : 0;
}

static void run() {
  while (readLine(line)) {
    startTiming();
    result = satellites();
    stopTiming();
    print(int16_t(result));
  }
}
