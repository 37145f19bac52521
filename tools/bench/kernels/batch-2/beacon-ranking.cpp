#include "../harness.h"

struct Beacon { uint8_t id; int8_t rssi; uint8_t age; };
static Beacon beacons[16];
static const Beacon* best[16];
static uint8_t shown;

static void run() {
  for (uint8_t scan = 0; scan < 4; scan++) {
    uint8_t id = 0;
    for (Beacon& b : beacons) { b.id = id++; b.rssi = -30 - (sample() >> 4); b.age = sample() >> 4; }
    startTiming();
    uint8_t count = 0;
    for (const Beacon& b : beacons) {
      if (b.age >= 48 || b.rssi <= -90) continue;
      const Beacon** p = best + count++;
      for (; p != best && (p[-1]->rssi < b.rssi || (p[-1]->rssi == b.rssi && p[-1]->age > b.age)); p--) *p = p[-1];
      *p = &b;
    }
    shown = count < 5 ? count : 5;
    stopTiming();
    for (uint8_t i = 0; i < shown; i++) { print(best[i]->id, ' '); print(int16_t(best[i]->rssi)); }
  }
}
