#include "../harness.h"

const uint8_t ROWS = 8, COLUMNS = 10;
static bool mines[ROWS][COLUMNS];
static uint8_t counts[ROWS][COLUMNS];

static uint8_t around(uint8_t row, uint8_t column) {
  uint8_t count = 0, bottom = row < ROWS - 1 ? row + 1 : row, right = column < COLUMNS - 1 ? column + 1 : column;
  for (uint8_t r = row ? row - 1 : 0; r <= bottom; r++)
    for (uint8_t c = column ? column - 1 : 0; c <= right; c++) count += mines[r][c];
  return count;
}

static void run() {
  for (auto& row : mines) for (bool& m : row) m = sample() < 200;
  startTiming();
  for (uint8_t r = 0; r < ROWS; r++)
    for (uint8_t c = 0; c < COLUMNS; c++) counts[r][c] = mines[r][c] ? 9 : around(r, c);
  stopTiming();
  for (auto& row : counts) { for (uint8_t c : row) put('0' + c); put('\n'); }
}
