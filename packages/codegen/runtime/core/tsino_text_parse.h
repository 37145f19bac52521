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
struct Digits {
  __attribute__((noinline)) static Integer read(uintptr_t next, Length count, uint8_t radix, bool negative) {
    Integer value = 0;
    for (uint8_t digit; count != 0 && (digit = digitOf(fetch<InRam>(next++), HasLetters)) < radix; count--)
      value = Integer(value * radix + digit);
    return negative ? Integer(-value) : value;
  }
};

// `value * radix + digit`, or false if that is past 2⁵³. `isWide` notes that the value has outgrown two bytes.
TS_INLINE bool appendDigit(int64_t& value, uint8_t radix, uint8_t digit, uint8_t& isWide) {
#ifdef __AVR_HAVE_MUL__
#define TS_TIMES_RADIX(byte) "mul %r0+" #byte ", %3 \n add r0, %1 \n clr %1 \n adc %1, r1 \n mov %r0+" #byte ", r0 \n"
  asm(TS_TIMES_RADIX(0) TS_TIMES_RADIX(1)
      "or %2, %1 \n breq 2f \n"
      TS_TIMES_RADIX(2) TS_TIMES_RADIX(3) TS_TIMES_RADIX(4) TS_TIMES_RADIX(5) TS_TIMES_RADIX(6)
      // The carry stays nonzero if there was one, and becomes so if 2⁵³ is less than the seven bytes.
      "clr r1 \n clr r0 \n set \n bld r0, 5 \n"
      "cp r1, %r0 \n cpc r1, %r0+1 \n cpc r1, %r0+2 \n cpc r1, %r0+3 \n cpc r1, %r0+4 \n cpc r1, %r0+5 \n cpc r0, %r0+6 \n"
      "adc %1, r1 \n"
      "2: clr r1"
      : "+&r"(value), "+&r"(digit), "+&r"(isWide)
      : "r"(radix));
#undef TS_TIMES_RADIX
  return digit == 0;
#else
  (void)isWide;
  value = value * radix + digit;
  return value <= mostSafe;
#endif
}

// Past 2⁵³ it gives a stand-in that only compares.
template <bool InRam, bool HasLetters>
struct Digits<InRam, HasLetters, int64_t> {
  __attribute__((noinline)) static int64_t read(uintptr_t next, Length count, uint8_t radix, bool negative) {
    int64_t value = 0;
    uint8_t isWide = 0;
    for (uint8_t digit; count != 0 && (digit = digitOf(fetch<InRam>(next++), HasLetters)) < radix; count--) {
      if (appendDigit(value, radix, digit, isWide)) continue;
      value = tooLarge;
      break;
    }
    return negative ? -value : value;
  }
};

// The number that the digits at the start of the text spell.
template <class Integer, class Source>
TS_INLINE Integer parseDigits(const Source& text, uint8_t radix, bool negative) {
  if (__builtin_constant_p(radix) && radix <= 10)
    return Digits<Source::isInRam, false, Integer>::read(addressOf(text), text.length, radix, negative);
  return Digits<Source::isInRam, true, Integer>::read(addressOf(text), text.length, radix, negative);
}

}  // namespace ts
