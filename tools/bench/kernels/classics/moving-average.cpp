#include "../harness.h"

class MovingAverage {
  uint16_t window[16] = {};
  uint8_t next = 0;
  uint16_t sum = 0;

 public:
  uint16_t add(uint16_t reading) {
    sum += reading - window[next];
    window[next] = reading;
    next = (next + 1) % 16;
    return sum / 16;
  }
};

static uint16_t samples[200];
static MovingAverage average;

static void run() {
  for (uint16_t& reading : samples) reading = sample();
  startTiming();
  for (uint16_t& reading : samples) reading = average.add(reading);
  stopTiming();
  for (uint16_t reading : samples) print(reading);
}
