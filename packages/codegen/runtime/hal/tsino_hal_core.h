// The clock and the serial port of the Arduino core.
#pragma once

#include <Arduino.h>

#include "tsino_hal_api.h"

namespace hal {

inline uint32_t millis() { return ::millis(); }
inline uint8_t tick() { return static_cast<uint8_t>(::millis()); }
inline uint32_t micros() { return ::micros(); }

#ifdef TSINO_HAL_SERIAL
inline void serialWrite(uint8_t byte) { Serial.write(byte); }
inline int16_t serialRead() { return static_cast<int16_t>(Serial.read()); }

inline uint8_t serialAvailable() {
  const int count = Serial.available();
  return count > 255 ? 255 : static_cast<uint8_t>(count);
}
#endif

namespace detail {

inline void beginClock() {}

inline void beginSerial() {
#ifdef TSINO_HAL_SERIAL
  Serial.begin(TSINO_BAUD);
#if defined(TSINO_SERIAL_TAKEN) && defined(TXEN0)
  UCSR0B &= ~_BV(TXEN0);
#endif
#if !defined(TSINO_HAL_SERIAL_IN) && defined(RXEN0)
  // The receiver would take pin 0 from the program.
  if (maskOf(0)) UCSR0B &= ~_BV(RXEN0);
#endif
#endif
}

inline void sendQueuedSerial() {
#ifdef TSINO_HAL_SERIAL
  Serial.flush();
#endif
}

}  // namespace detail
}  // namespace hal
