// Doubles as text, digit for digit as JavaScript spells them.
#pragma once

#include "tsino_double_wide.h"
#include "tsino_print.h"

namespace ts {
namespace digits {

// Digits are kept lowest first. These are enough for the shortest form, and for toFixed(20) with one to round by.
constexpr uint8_t forShortest = 19;
constexpr uint8_t forFixed = 43;

// A whole number with room for a mantissa times 5³²⁶.
struct Long {
  uint8_t count;
  bool isInexact;
  uint8_t bytes[106];
};

// Multiplies by base^times, or divides and rounds down if `times` is negative.
TS_SHARED void scale(Long& number, uint8_t base, int16_t times) {
  for (uint16_t left = uint16_t(magnitude(times)); left > 0;) {
    uint8_t factor = 1;
    for (; left > 0 && factor * base <= 128; left--) factor = uint8_t(factor * base);
    if (times > 0) {
      const uint8_t carry = bytes::multiplyAndAdd(number.bytes, number.count, factor, 0);
      if (carry) number.bytes[number.count++] = carry;
    } else {
      if (bytes::divide(number.bytes, number.count, factor)) number.isInexact = true;
      if (number.count > 1 && number.bytes[number.count - 1] == 0) number.count--;
    }
  }
}

// Writes the digits of ⌊|value| × 10^tens⌋, and tells whether that is exact.
TS_SHARED bool expand(uint8_t* digits, uint8_t count, const wide::Wide& value, int16_t tens) {
  // Nothing here uses the two lowest bytes.
  constexpr uint8_t unused = 2;
  Long number;
  number.count = wide::size - unused;
  number.isInexact = false;
  memcpy(number.bytes, value.mantissa + unused, wide::size - unused);
  const int16_t twos = int16_t(value.exponent - wide::fractionBits + 8 * unused + tens);
  // Dividing comes last, so that nothing is lost before it is multiplied.
  if (tens > 0) scale(number, 5, tens);
  scale(number, 2, twos);
  if (tens < 0) scale(number, 5, tens);
  for (; count > 0; count--) *digits++ = bytes::divide(number.bytes, number.count, 10);
  return !number.isInexact;
}

TS_SHARED void increment(uint8_t* digits) {
  while (++*digits == 10) *digits++ = 0;
}

TS_SHARED void decrement(uint8_t* digits) {
  while ((*digits)-- == 0) *digits++ = 9;
}

TS_SHARED uint8_t withoutLeadingZeros(const uint8_t* digits, uint8_t count) {
  while (count > 0 && digits[count - 1] == 0) count--;
  return count;
}

// Writes `count` digits, of which `decimals` come after the point, with whatever zeros that takes on either side.
TS_SHARED bool writePlain(Length* header, Length capacity, const uint8_t* digits, uint8_t count, int8_t decimals) {
  int8_t place = greater<int8_t>(int8_t(count - 1), decimals);
  const int8_t last = lesser<int8_t>(decimals, 0);
  for (;; place--) {
    const bool fits = put(header, capacity, uint8_t('0' + (uint8_t(place) < count ? digits[place] : 0)));
    if (place == last) return fits;
    if (place == decimals) put(header, capacity, '.');
  }
}

// Finds the fewest digits that read back as `value`, and the closest of those. The digits are worth 10^−tens,
// and it gives how many of the lowest to leave out. It spoils `value`, which is finite and not zero.
TS_INLINE uint8_t findShortest(uint8_t* digits, wide::Wide& value, int16_t& tens) {
  if (value.exponent < -1022) alignTo(value, -1022);
  // 77 / 256 is about log₁₀ 2. The numbers that round to this one then span from 16 to 750 units.
  tens = int16_t(1 - int16_t(int32_t(value.exponent - 54) * 77 >> 8));
  const bool isExact = expand(digits, forShortest, value, tens);

  // They are those above `low`, up to and with `high`. A tie belongs to an even mantissa.
  uint8_t low[forShortest], high[forShortest];
  const bool isOdd = value.mantissa[wide::spare] & 1;
  uint8_t& half = value.mantissa[wide::spare - 1];
  half = 0x80;
  if (expand(high, forShortest, value, tens) && isOdd) decrement(high);
  for (uint8_t* next = value.mantissa + wide::spare; (*next)-- == 0;) next++;
  // Below a power of two the doubles lie twice as close.
  if (value.mantissa[wide::top] < wide::leadingBit && value.exponent > -1022) half = 0xC0;
  if (expand(low, forShortest, value, tens) && !isOdd) decrement(low);

  uint8_t cut = forShortest - 1;
  while (low[cut] == high[cut]) cut--;
  bool breaksTie = !isExact || (digits[cut] & 1);
  for (uint8_t i = 0; i < cut - 1; i++) breaksTie |= digits[i] != 0;
  if (digits[cut] == low[cut] || digits[cut - 1] + breaksTie > 5) digits[cut]++;
  return cut;
}

TS_SHARED bool writeShortest(Length* header, Length capacity, Double value) {
  wide::Wide number;
  unpack(number, value);
  if (number.kind == wide::nanKind) return writeText(header, capacity, TS_TEXT("NaN"));
  if (number.kind == wide::zeroKind) return put(header, capacity, '0');
  if (number.negative) put(header, capacity, '-');
  if (number.kind == wide::infiniteKind) return writeText(header, capacity, TS_TEXT("Infinity"));

  uint8_t digits[forShortest];
  int16_t tens;
  const uint8_t cut = findShortest(digits, number, tens);
  const uint8_t count = uint8_t(withoutLeadingZeros(digits, forShortest) - cut);
  const int16_t exponent = int16_t(count - 1 + cut - tens);
  const bool isPlain = exponent >= -6 && exponent < 21;
  const bool fits = writePlain(header, capacity, digits + cut, count, int8_t(isPlain ? tens - cut : count - 1));
  if (isPlain) return fits;
  put(header, capacity, 'e');
  put(header, capacity, exponent < 0 ? '-' : '+');
  return write(header, capacity, uint16_t(magnitude(exponent)));
}

// `value` is below 10²¹ in size.
TS_SHARED void writeFixed(Length* header, Length capacity, Double value, uint8_t decimals) {
  wide::Wide number;
  unpack(number, value);
  if (number.kind == wide::zeroKind) number.exponent = 0;
  else if (number.negative) put(header, capacity, '-');
  uint8_t digits[forFixed];
  expand(digits, forFixed, number, int16_t(decimals + 1));
  if (digits[0] >= 5) increment(digits + 1);
  writePlain(header, capacity, digits + 1, withoutLeadingZeros(digits + 1, forFixed - 1), int8_t(decimals));
}

TS_SHARED void writeAnyFixed(Length* header, Length capacity, Double value, uint8_t decimals) {
  // The bits of 10²¹. Those of NaN and Infinity lie above them.
  if (magnitude(value).bits < 0x444B1AE4D6E2EF50) writeFixed(header, capacity, value, decimals);
  else writeShortest(header, capacity, value);
}

}  // namespace digits

TS_INLINE bool write(Length* header, Length capacity, Double value) {
  return digits::writeShortest(header, capacity, value);
}

// The templates for other numbers cannot see this file's `write`.
template <size_t Capacity>
TS_INLINE bool append(Text<Capacity>& text, const Double& value) {
  return write(headerOf(text), Capacity, value);
}

template <size_t Capacity>
TS_INLINE Text<Capacity> format(Double value) {
  Text<Capacity> text;
  clear(text);
  append(text, value);
  return text;
}

// From 10²¹ on, toFixed gives the shortest form. A caller that rules those out, and NaN, is spared its code.
template <size_t Capacity, bool MayBeHuge = true>
TS_INLINE Text<Capacity> formatFixed(Double value, uint8_t decimals) {
  Text<Capacity> text;
  clear(text);
  if (MayBeHuge) digits::writeAnyFixed(headerOf(text), Capacity, value, decimals);
  else digits::writeFixed(headerOf(text), Capacity, value, decimals);
  return text;
}

#ifdef TSINO_USES_serialWrite
TS_SHARED void printDouble(Double value) { printText(format<25>(value)); }

TS_INLINE void print(Double value) { printDouble(value); }
#endif

}  // namespace ts
