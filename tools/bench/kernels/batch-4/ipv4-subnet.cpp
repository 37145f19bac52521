#include "../harness.h"

static char line[65];
static uint8_t octets[4];
static const char* volatile label;

static bool parse(const char* p) {
  while (*p == ' ') p++;
  for (uint8_t i = 0; i < 4; i++) {
    if (i && *p++ != '.') return false;
    uint16_t octet = 0;
    uint8_t digits = 0;
    for (uint8_t d; (d = *p - '0') < 10; p++, digits++) octet = octet * 10 + d;
    if (!digits || digits > 3 || octet > 255) return false;
    octets[i] = octet;
  }
  while (*p == ' ') p++;
  return !*p;
}

static const char* kind() {
  uint8_t a = octets[0], b = octets[1];
  if (a == 127) return PSTR("loopback");
  return a == 10 || (a == 172 && (b & 0xf0) == 16) || (a == 192 && b == 168) ? PSTR("private") : PSTR("public");
}

static void run() {
  while (readLine(line)) {
    startTiming();
    bool valid = parse(line);
    label = valid ? kind() : PSTR("invalid");
    stopTiming();
    uint32_t address = 0;
    if (valid) for (uint8_t o : octets) address = address << 8 | o;
    putFlash(label); put(' '); print(address);
  }
}
