#include <Arduino.h>

// Pin 2 is high while the operation runs. The clock's interrupt is off, as it is in a tsino program that never waits.
static inline void begin() {
  Serial.begin(115200);
  TIMSK0 = 0;
  DDRD |= _BV(2);
}
static inline void startTiming() { PORTD |= _BV(2); }
static inline void stopTiming() { PORTD &= ~_BV(2); }

void loop() {}
