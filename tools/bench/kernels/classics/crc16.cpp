#include "../harness.h"

static uint16_t crc16(const uint8_t* bytes, uint8_t count) {
  uint16_t crc = 0xFFFF;
  for (uint8_t i = 0; i < count; i++) {
    crc ^= bytes[i];
    for (uint8_t bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xA001 : crc >> 1;
  }
  return crc;
}

static uint8_t frame[200];

static void run() {
  for (uint8_t& byte : frame) byte = uint8_t(sample());
  startTiming();
  const uint16_t crc = crc16(frame, sizeof frame);
  stopTiming();
  print(crc);
}
