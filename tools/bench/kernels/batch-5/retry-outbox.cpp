#include "../harness.h"

struct Packet { uint8_t sequence, size, tries; };
static Packet outbox[12];
static bool acknowledged[36];
static volatile uint16_t deliveredOut, lostOut, airtimeOut;

static void run() {
  for (uint8_t burst = 0; burst < 4; burst++) {
    for (uint8_t i = 0; i < 12; i++) outbox[i] = {i, uint8_t(4 + (sample() >> 5)), 0};
    for (bool& a : acknowledged) a = sample() > 500;
    startTiming();
    Packet *head = outbox, *tail = outbox;
    uint8_t count = 12;
    uint16_t delivered = 0, lost = 0, airtime = 0;
    for (bool ack : acknowledged) {
      if (!count) break;
      uint8_t sequence = head->sequence, size = head->size, tries = head->tries;
      if (++head == outbox + 12) head = outbox;
      count--;
      airtime += size + (8 << tries);
      if (ack) delivered += size;
      else if (tries < 2) {
        *tail = {sequence, size, uint8_t(tries + 1)};
        if (++tail == outbox + 12) tail = outbox;
        count++;
      } else lost |= 1 << sequence;
    }
    deliveredOut = delivered; lostOut = lost; airtimeOut = airtime;
    stopTiming();
    print(deliveredOut, ' '); print(lostOut, ' '); print(airtimeOut);
  }
}
