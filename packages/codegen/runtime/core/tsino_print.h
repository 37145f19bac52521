// Literals and whole numbers straight to the serial port, with no buffer.
#pragma once

#include "tsino_text.h"

#ifdef TSINO_USES_serialWrite
namespace ts {

// Reads a PROGMEM object and moves on to the next.
template <class Value>
TS_INLINE Value loadNext(const Value*& next) {
#ifdef __AVR__
  Value value;
  asm(".set .Lbyte, 0 \n .rept %2 \n lpm %r0 + .Lbyte, Z+ \n .set .Lbyte, .Lbyte + 1 \n .endr"
      : "=&r"(value), "+z"(next)
      : "n"(sizeof value));
  return value;
#else
  return *next++;
#endif
}

// A literal lies in flash, so none of its bytes needs asking where it is.
TS_SHARED void printLiteral(View literal) {
  const uint8_t* next = reinterpret_cast<const uint8_t*>(literal.address);
#ifdef __AVR__
  uint16_t left;
  asm("lpm %A0, Z+ \n lpm %B0, Z+" : "=&r"(left), "+z"(next));
#else
  uint16_t left = length(literal);
  next += sizeof left;
#endif
  // No text has more than 32,767 bytes.
  while (int16_t(--left) >= 0) hal::serialWrite(loadNext(next));
}

// Subtraction gives the digits in the order in which they are sent, and is quicker than an AVR's division.
template <class Unsigned>
TS_INLINE void printByWeights(Unsigned value, const Unsigned* weights) {
  uint8_t digitsSoFar = '0';
  Unsigned weight;
  do {
    weight = loadNext(weights);
    uint8_t digit = '0';
    for (; value >= weight; value = Unsigned(value - weight)) digit++;
    digitsSoFar |= digit;
    if (digitsSoFar != '0') hal::serialWrite(digit);
  } while (uint8_t(weight) != 10);  // No other power of ten has this low byte.
  hal::serialWrite(uint8_t('0' + value));
}

TS_SHARED void printDigits(uint16_t value) {
  static const uint16_t weights[] PROGMEM = {10000, 1000, 100, 10};
  printByWeights(value, weights);
}

TS_SHARED void printDigits(uint32_t value) {
  static const uint32_t weights[] PROGMEM = {1000000000, 100000000, 10000000, 1000000, 100000, 10000, 1000, 100, 10};
  printByWeights(value, weights);
}

}  // namespace ts
#endif
