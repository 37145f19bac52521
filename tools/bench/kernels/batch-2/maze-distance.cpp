#include "../harness.h"

const uint8_t SIZE = 10, START = 55;
static const int8_t STEPS[4][2] PROGMEM = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
static bool walls[100];
static int8_t distance[100];
static uint8_t queue[100];

static void run() {
  for (bool& w : walls) w = sample() < 250;
  startTiming();
  memset(distance, -1, sizeof distance);
  distance[START] = 0;
  queue[0] = START;
  for (uint8_t head = 0, tail = 1; head < tail; head++) {
    uint8_t cell = queue[head], x = cell % SIZE, y = cell / SIZE, further = distance[cell] + 1;
    for (auto& step : STEPS) {
      uint8_t nx = x + pgm_read_byte(step), ny = y + pgm_read_byte(step + 1);
      if (nx >= SIZE || ny >= SIZE) continue;
      uint8_t next = ny * SIZE + nx;
      if (walls[next] || distance[next] >= 0) continue;
      distance[next] = further;
      queue[tail++] = next;
    }
  }
  stopTiming();
  for (int8_t d : distance) print(int16_t(d));
}
