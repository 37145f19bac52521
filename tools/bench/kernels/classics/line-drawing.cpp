#include "../harness.h"

constexpr uint8_t width = 128;
constexpr uint8_t height = 64;
static uint8_t pixels[width * height / 8];

static void drawPixel(uint8_t x, uint8_t y) {
  if (x < width && y < height) pixels[x + (y >> 3) * width] |= 1 << (y & 7);
}

static void drawLine(uint8_t x, uint8_t y, uint8_t x1, uint8_t y1) {
  const uint8_t dx = x < x1 ? x1 - x : x - x1;
  const uint8_t dy = y < y1 ? y1 - y : y - y1;
  const int8_t stepX = x < x1 ? 1 : -1;
  const int8_t stepY = y < y1 ? 1 : -1;
  int16_t error = dx - dy;
  for (int8_t left = dx > dy ? dx : dy; left >= 0; left--) {
    drawPixel(x, y);
    const int16_t twice = error * 2;
    if (twice > -dy) {
      error -= dy;
      x += stepX;
    }
    if (twice < dx) {
      error += dx;
      y += stepY;
    }
  }
}

static uint8_t ends[80];

static void run() {
  for (uint8_t& end : ends) end = sample() >> 3;
  startTiming();
  for (uint8_t i = 0; i < 80; i += 4) drawLine(ends[i], ends[i + 1] >> 1, ends[i + 2], ends[i + 3] >> 1);
  stopTiming();
  for (uint8_t byte : pixels) print(byte);
}
