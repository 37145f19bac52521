#include "../harness.h"

enum Kind : uint8_t { IDLE, BULK, ABSORB, FAULT };
static const char NAMES[][7] PROGMEM = {"idle", "bulk", "absorb", "fault"};
static Kind kind;
static uint8_t duty, ticks;
static volatile uint16_t millivoltsIn, heatIn;
static volatile uint8_t pwm;

static void next(uint16_t millivolts, uint16_t heat) {
  if (heat > 1000) { kind = FAULT; ticks = 4; return; }
  switch (kind) {
    case IDLE: if (millivolts < 3900) { kind = BULK; duty = 32; } break;
    case BULK:
      if (millivolts >= 4200) { kind = ABSORB; ticks = 0; }
      else duty = duty > 231 ? 255 : duty + 24;
      break;
    case ABSORB:
      if (ticks >= 10 || duty < 16) kind = IDLE;
      else { if (millivolts > 4100) duty -= duty >> 2; ticks++; }
      break;
    case FAULT: if (ticks) ticks--; else kind = IDLE;
  }
}

static void run() {
  for (uint8_t tick = 0; tick < 150; tick++) {
    millivoltsIn = 3350 + sample();
    heatIn = sample();
    startTiming();
    next(millivoltsIn, heatIn);
    pwm = kind == BULK || kind == ABSORB ? duty : 0;
    stopTiming();
    putFlash(NAMES[kind]); put(' '); print(pwm);
  }
}
