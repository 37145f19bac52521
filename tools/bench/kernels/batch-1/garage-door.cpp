#include "../harness.h"

enum State : uint8_t { CLOSED, OPENING, OPEN, CLOSING };
static const char NAMES[][8] PROGMEM = {"closed", "opening", "open", "closing"};
static uint8_t inputs[200];
static volatile uint8_t stateOut, positionOut, reversalsOut;

static void run() {
  for (uint8_t& i : inputs) i = sample() >> 2;
  startTiming();
  State state = CLOSED;
  uint8_t position = 0, wait = 0, reversals = 0;
  for (uint8_t input : inputs) {
    bool pressed = input < 50, blocked = input > 235;
    switch (state) {
      case CLOSED: if (pressed) state = OPENING; break;
      case OPENING: if (++position >= 6) { state = OPEN; wait = 8; } break;
      case OPEN: if (blocked) wait = 8; else if (pressed || !--wait) state = CLOSING; break;
      case CLOSING: if (!--position) state = CLOSED; else if (blocked) { state = OPENING; reversals++; }
    }
  }
  stateOut = state; positionOut = position; reversalsOut = reversals;
  stopTiming();
  putFlash(NAMES[stateOut]); put(' '); print(positionOut, ' '); print(reversalsOut);
}
