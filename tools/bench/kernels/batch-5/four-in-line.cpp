#include "../harness.h"

const uint8_t COLUMNS = 7, ROWS = 6;
static const int8_t DIRECTIONS[4][2] PROGMEM = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
static uint8_t grid[COLUMNS][ROWS];
static volatile uint8_t column, longest;

static uint8_t reach(uint8_t x, uint8_t y, int8_t dx, int8_t dy, uint8_t player) {
  uint8_t length = 0;
  while ((x += dx) < COLUMNS && (y += dy) < ROWS && grid[x][y] == player) length++;
  return length;
}

static uint8_t drop(uint8_t x, uint8_t player) {
  uint8_t y = 0, best = 0;
  while (grid[x][y]) if (++y == ROWS) return 0;
  grid[x][y] = player;
  for (auto& d : DIRECTIONS) {
    int8_t dx = pgm_read_byte(d), dy = pgm_read_byte(d + 1);
    uint8_t length = 1 + reach(x, y, dx, dy, player) + reach(x, y, -dx, -dy, player);
    if (length > best) best = length;
  }
  return best;
}

static void run() {
  for (uint8_t turn = 0; turn < 40; turn++) {
    column = sample() % COLUMNS;
    startTiming();
    longest = drop(column, 1 + (turn & 1));
    stopTiming();
    print(longest);
  }
}
