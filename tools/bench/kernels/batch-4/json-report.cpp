#include "../harness.h"

struct Reading { uint8_t id; int16_t tenths; uint8_t humidity; bool alarm; };
static Reading reading;
static char json[48];

static char* append(char* p, const char* s) { while (char c = pgm_read_byte(s++)) *p++ = c; return p; }
static char* number(char* p, uint8_t v) {
  if (v >= 100) *p++ = '0' + v / 100;
  if (v >= 10) *p++ = '0' + uint8_t(v / 10) % 10;
  *p++ = '0' + v % 10;
  return p;
}

static void run() {
  for (uint8_t id = 1; id <= 12; id++) {
    reading = {id, int16_t(sample() - 400), 0, false};
    reading.humidity = sample() % 101;
    reading.alarm = sample() > 700;
    startTiming();
    char* p = append(number(append(json, PSTR("{\"id\":")), reading.id), PSTR(",\"temp\":"));
    if (reading.tenths < 0) *p++ = '-';
    uint16_t size = abs(reading.tenths);
    p = number(p, size / 10);
    *p++ = '.'; *p++ = '0' + size % 10;
    p = append(number(append(p, PSTR(",\"rh\":")), reading.humidity), PSTR(",\"alarm\":"));
    *append(p, reading.alarm ? PSTR("true}") : PSTR("false}")) = 0;
    stopTiming();
    putText(json); put('\n');
  }
}
