#include "../harness.h"

struct Voice {
  uint8_t note, level, peak;
  bool rising;
  void tick() {
    if (rising) level = level + 48 < peak ? level + 48 : peak;
    else level = uint16_t(level) * 240 >> 8;
    if (level == peak) rising = false;
  }
};
static Voice voices[6];
static volatile uint8_t keyIn, velocityIn;
static volatile uint16_t loudnessOut;

static Voice& pick(uint8_t key) {
  Voice* quietest = voices;
  for (Voice& v : voices) {
    if (v.note == key || !(v.rising || v.level)) return v;
    if (v.level < quietest->level) quietest = &v;
  }
  return *quietest;
}

static void run() {
  for (uint8_t n = 0; n < 60; n++) {
    keyIn = sample() >> 2;
    velocityIn = 128 + (sample() >> 3);
    startTiming();
    uint8_t key = keyIn;
    if (key < 88) { Voice& v = pick(key); v.note = key; v.peak = velocityIn; v.rising = true; }
    uint16_t loudness = 0;
    for (Voice& v : voices) { v.tick(); loudness += v.level; }
    loudnessOut = loudness;
    stopTiming();
    print(loudnessOut);
  }
}
