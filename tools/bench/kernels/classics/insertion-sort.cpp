#include "../harness.h"

static void insertionSort(uint16_t* values, int8_t count) {
  for (int8_t i = 1; i < count; i++) {
    const uint16_t value = values[i];
    int8_t j = i - 1;
    while (j >= 0 && values[j] > value) {
      values[j + 1] = values[j];
      j--;
    }
    values[j + 1] = value;
  }
}

static uint16_t samples[100];

static void run() {
  for (uint16_t& reading : samples) reading = sample();
  startTiming();
  insertionSort(samples, 100);
  stopTiming();
  for (uint16_t reading : samples) print(reading);
}
