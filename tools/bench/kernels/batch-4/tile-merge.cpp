#include "../harness.h"

static uint8_t board[4][4], slid[4][4];
static uint16_t score;

static void slide(const uint8_t* row, uint8_t* out) {
  uint8_t open = 0;
  for (uint8_t i = 0; i < 4; i++) {
    uint8_t tile = row[i];
    if (!tile) continue;
    if (tile == open) { out[-1] = ++tile; score += 1 << tile; open = 0; }
    else *out++ = open = tile;
  }
}

static void run() {
  for (auto& row : board) for (uint8_t& t : row) t = sample() >> 8;
  for (uint8_t move = 0; move < 16; move++) {
    uint8_t spot = sample() >> 6, &tile = board[spot >> 2][spot & 3];
    if (!tile) tile = 1;
    startTiming();
    memset(slid, 0, sizeof slid);
    for (uint8_t y = 0; y < 4; y++) slide(board[y], slid[y]);
    for (uint8_t y = 0; y < 4; y++) for (uint8_t x = 0; x < 4; x++) board[y][x] = slid[3 - x][y];
    stopTiming();
  }
  for (auto& row : board) for (uint8_t x = 0; x < 4; x++) print(row[x], x < 3 ? ' ' : '\n');
  print(score);
}
