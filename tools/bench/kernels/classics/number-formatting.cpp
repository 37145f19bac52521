#include "../harness.h"

static uint16_t samples[100];

static void run() {
  for (uint16_t& reading : samples) reading = sample();
  startTiming();
  uint16_t checksum = 0;
  for (uint16_t reading : samples) {
    char text[6];
    uint8_t length = strlen(utoa(reading / 10, text, 10));
    text[length++] = '.';
    text[length++] = '0' + reading % 10;
    for (uint8_t i = 0; i < length; i++) checksum = checksum * 3 + text[i];
  }
  stopTiming();
  print(checksum);
}
