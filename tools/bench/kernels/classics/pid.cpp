#include "../harness.h"

#define constrain(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))

class Pid {
  int16_t integral = 0;
  int16_t lastError = 0;

 public:
  uint8_t update(int16_t target, int16_t measured) {
    const int16_t error = target - measured;
    const int16_t sum = integral + error;
    integral = constrain(sum, -8000, 8000);
    const int16_t output = (int32_t(error) * 300 + int32_t(integral) * 12 + int32_t(error - lastError) * 90) >> 8;
    lastError = error;
    return constrain(output, 0, 255);
  }
};

static uint16_t samples[200];
static uint8_t outputs[200];
static Pid pid;

static void run() {
  for (uint16_t& reading : samples) reading = sample();
  startTiming();
  for (uint8_t i = 0; i < 200; i++) outputs[i] = pid.update(540, samples[i]);
  stopTiming();
  for (uint8_t output : outputs) print(output);
}
