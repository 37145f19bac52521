#include "../harness.h"

static uint8_t cells[8][8], next[8][8];

static void step() {
  for (uint8_t y = 0; y < 8; y++) {
    for (uint8_t x = 0; x < 8; x++) {
      uint8_t self = cells[y][x], neighbours = -self;
      for (int8_t dy = -1; dy <= 1; dy++) {
        const uint8_t* row = cells[(y + dy) & 7];
        for (int8_t dx = -1; dx <= 1; dx++) neighbours += row[(x + dx) & 7];
      }
      next[y][x] = neighbours == 3 || (neighbours == 2 && self);
    }
  }
  memcpy(cells, next, sizeof cells);
}

static void run() {
  for (auto& row : cells) for (uint8_t& c : row) c = sample() < 400;
  for (uint8_t generation = 0; generation < 4; generation++) {
    startTiming();
    step();
    stopTiming();
    for (auto& row : cells) for (uint8_t c : row) put('0' + c);
    put('\n');
  }
}
