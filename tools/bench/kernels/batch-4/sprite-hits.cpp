#include "../harness.h"

struct Box {
  uint8_t x, y, width, height;
  bool alive;
  bool overlaps(const Box& o) const {
    return x < uint8_t(o.x + o.width) && o.x < uint8_t(x + width) && y < uint8_t(o.y + o.height) && o.y < uint8_t(y + height);
  }
};
static Box invaders[12], shots[8];
static uint16_t score;

static void run() {
  for (Box& b : invaders) { b = {uint8_t(sample() >> 3), 0, 11, 8, true}; b.y = sample() >> 5; }
  for (Box& b : shots) { b = {uint8_t(sample() >> 3), 0, 2, 4, true}; b.y = 48 + (sample() >> 6); }
  startTiming();
  for (uint8_t frame = 0; frame < 20; frame++) {
    int8_t step = frame < 10 ? 1 : -1;
    for (Box& invader : invaders) invader.x += step;
    for (Box& shot : shots) {
      if (!shot.alive) continue;
      shot.y -= 3;
      for (Box& invader : invaders) {
        if (invader.alive && invader.overlaps(shot)) {
          invader.alive = shot.alive = false;
          score += 50 - invader.y;
          break;
        }
      }
      if (shot.y < 3) shot.alive = false;
    }
  }
  stopTiming();
  print(score, ' ');
  for (Box& b : invaders) put(b.alive ? 'W' : '.');
  put('\n');
}
