#include "../harness.h"

const uint8_t NONE = 0xff;
static uint8_t stream[240], sounding[128], messages, status, first = NONE;
static int16_t bend;

static void feed(uint8_t byte) {
  if (byte >= 0xf8) return;
  if (byte & 0x80) { status = byte < 0xf0 ? byte & 0xf0 : 0; first = NONE; }
  else if (status == 0xc0 || status == 0xd0) messages++;
  else if (status) {
    if (first == NONE) { first = byte; return; }
    if (status == 0x90) sounding[first] = byte;
    else if (status == 0x80) sounding[first] = 0;
    else if (status == 0xe0) bend = (byte << 7 | first) - 8192;
    messages++;
    first = NONE;
  }
}

static void run() {
  for (uint8_t& b : stream) { uint16_t v = sample(); b = v < 256 ? v | 0x80 : v & 0x7f; }
  startTiming();
  for (uint8_t b : stream) feed(b);
  stopTiming();
  print(messages, ' '); print(bend);
  for (uint8_t note = 0; note < 128; note++) if (sounding[note]) { print(note, ' '); print(sounding[note]); }
}
