#include "../harness.h"

constexpr uint16_t limit = 1000;
static bool composite[limit];

static void run() {
  startTiming();
  uint8_t primes = 0;
  for (uint16_t n = 2; n < limit; n++) {
    if (composite[n]) continue;
    primes++;
    for (uint16_t multiple = n * 2; multiple < limit; multiple += n) composite[multiple] = true;
  }
  stopTiming();
  print(primes);
}
