#include "../harness.h"

static int16_t integral, previous;
static volatile int16_t measured;
static volatile uint8_t power;

static uint8_t update(int16_t error) {
  integral += error;
  if (integral > 4000) integral = 4000;
  else if (integral < -4000) integral = -4000;
  int32_t drive = 90L * error + 4 * integral + 40L * (error - previous);
  previous = error;
  return drive < 0 ? 0 : drive >= 256 * 64 ? 255 : uint16_t(drive) >> 6;
}

static void run() {
  int16_t target = 400 + (sample() >> 2), temperature = 200;
  for (uint8_t tick = 0; tick < 80; tick++) {
    measured = temperature + (sample() >> 7) - 4;
    startTiming();
    power = update(target - measured);
    stopTiming();
    temperature += (power >> 2) - (temperature >> 4);
    print(power);
  }
}
