// Whole numbers of any length, lowest byte first. On an AVR these loops are far smaller than 64-bit C++.
// A count is never zero.
#pragma once

#include "tsino_memory.h"

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "tsino needs a chip that stores the lowest byte of a number first."
#endif

namespace ts {
namespace bytes {

// Gives what is carried out of the highest byte.
TS_SHARED uint8_t multiplyAndAdd(uint8_t* number, uint8_t count, uint8_t factor, uint8_t carry) {
  do {
    const uint16_t product = uint16_t(uint16_t(*number) * factor + carry);
    *number++ = uint8_t(product);
    carry = uint8_t(product >> 8);
  } while (--count);
  return carry;
}

// Gives the remainder. The divisor is at most 128.
TS_SHARED uint8_t divide(uint8_t* number, uint8_t count, uint8_t divisor) {
  uint8_t rest = 0;
  number += count;
  do {
    uint16_t both = uint16_t(uint16_t(rest) << 8 | *--number);
    for (uint8_t step = both ? 8 : 0; step > 0; step--) {
      both = uint16_t(both << 1);
      if (uint8_t(both >> 8) >= divisor) both = uint16_t(both - (uint16_t(divisor) << 8) + 1);
    }
    *number = uint8_t(both);
    rest = uint8_t(both >> 8);
  } while (--count);
  return rest;
}

TS_SHARED void increment(uint8_t* number, uint8_t count) {
  while (++*number++ == 0 && --count) {
  }
}

TS_SHARED void negate(uint8_t* number, uint8_t count) {
  for (uint8_t i = 0; i < count; i++) number[i] = uint8_t(~number[i]);
  increment(number, count);
}

template <class Value>
TS_INLINE uint8_t* of(Value& value) {
  return reinterpret_cast<uint8_t*>(&value);
}

}  // namespace bytes
}  // namespace ts
