#include "../harness.h"

constexpr uint8_t size = 5;

static uint16_t median(const uint16_t* samples) {
  uint16_t sorted[size];
  for (uint8_t i = 0; i < size; i++) {
    const uint16_t reading = samples[i];
    uint8_t j = i;
    for (; j > 0 && sorted[j - 1] > reading; j--) sorted[j] = sorted[j - 1];
    sorted[j] = reading;
  }
  return sorted[size / 2];
}

static uint16_t samples[200];

static void run() {
  for (uint16_t& reading : samples) reading = sample();
  startTiming();
  for (uint8_t i = 0; i <= 200 - size; i++) samples[i] = median(samples + i);
  stopTiming();
  for (uint16_t reading : samples) print(reading);
}
