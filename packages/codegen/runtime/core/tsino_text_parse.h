// Whole numbers from text.
#pragma once

#include "tsino_overflow.h"
#include "tsino_text.h"

namespace ts {

// 36 or more if the byte is no digit in any radix.
TS_INLINE uint8_t digitOf(uint8_t byte, bool hasLetters) {
  const uint8_t digit = uint8_t(byte - '0');
  if (digit < 10 || !hasLetters) return digit;
  const uint8_t letter = uint8_t((byte | 32) - 'a');
  return letter < 26 ? uint8_t(letter + 10) : 36;
}

// The text is too short for a number that `Integer` cannot hold.
template <bool InRam, bool HasLetters, class Integer>
TS_SHARED void readDigits(Integer& result, uintptr_t next, Length count, uint8_t radix, bool negative) {
  Integer value = 0;
  for (uint8_t digit; count != 0 && (digit = digitOf(fetch<InRam>(next++), HasLetters)) < radix; count--)
    value = Integer(value * radix + digit);
  result = negative ? Integer(-value) : value;
}

// It multiplies only the bytes that are in use so far. Past 2⁵³ it gives a stand-in that only compares.
template <bool InRam, bool HasLetters>
TS_SHARED void readDigits(int64_t& result, uintptr_t next, Length count, uint8_t radix, bool negative) {
  uint8_t* const first = reinterpret_cast<uint8_t*>(&result);
  uint8_t* end = first + sizeof result;
  do *--end = 0;
  while (end != first);
  for (uint8_t carry; count != 0 && (carry = digitOf(fetch<InRam>(next++), HasLetters)) < radix; count--) {
    for (uint8_t* byte = first; byte != end; byte++) {
      const uint16_t sum = uint16_t(*byte * radix + carry);
      *byte = uint8_t(sum);
      carry = uint8_t(sum >> 8);
    }
    if (carry != 0) *end++ = carry;
    if (end == first + sizeof result) break;
  }
  if (first[7] != 0 || first[6] > 0x20 || (first[6] == 0x20 && !isSafe(result))) result = tooLarge;
  if (negative) result = -result;
}

// The number that the digits at the start of the text spell.
template <class Integer, class Source>
TS_INLINE Integer parseDigits(const Source& text, uint8_t radix, bool negative) {
  Integer value;
  if (__builtin_constant_p(radix) && radix <= 10)
    readDigits<Source::isInRam, false>(value, addressOf(text), text.length, radix, negative);
  else readDigits<Source::isInRam, true>(value, addressOf(text), text.length, radix, negative);
  return value;
}

}  // namespace ts
