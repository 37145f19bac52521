// The double nearest to a decimal literal of any length.
#pragma once

#include "tsino_double_wide.h"
#include "tsino_text.h"

namespace ts {
namespace digits {

// The value is 0.d₀d₁d₂… × 10^point, where d₀ is not zero.
struct Literal {
  // The addresses of d₀, of the byte after the last digit, and of a point between them or else of that byte.
  uintptr_t first;
  uintptr_t end;
  uintptr_t dot;
  int32_t point;
};

TS_INLINE int32_t readExponent(uintptr_t next, uintptr_t end) {
  int32_t exponent = 0;
  const bool negative = next < end && fetch(next) == '-';
  for (; next < end; next++) {
    const uint8_t digit = uint8_t(fetch(next) - '0');
    // No text has enough digits to make up for more.
    if (digit < 10 && exponent < 0x20000) exponent = exponent * 10 + digit;
  }
  return negative ? -exponent : exponent;
}

TS_INLINE Literal scan(uintptr_t next, uintptr_t end) {
  Literal literal = {0, 0, 0, 0};
  bool isAfterPoint = false;
  for (; next < end; next++) {
    const uint8_t byte = fetch(next);
    if (byte > '9') break;
    if (byte == '.') {
      isAfterPoint = true;
      if (literal.first) literal.dot = next;
      continue;
    }
    if (!literal.first && byte != '0') literal.first = next;
    literal.point += (literal.first != 0) - isAfterPoint;
  }
  literal.end = next;
  if (!literal.dot) literal.dot = next;
  literal.point += readExponent(next + 1, end);
  return literal;
}

}  // namespace digits

// text[start, end) is a decimal literal with no sign.
TS_SHARED Double parseDecimal(View text, uint16_t start, uint16_t end) {
  const digits::Literal literal = digits::scan(text.address + 2 + start, text.address + 2 + end);
  if (!literal.first || literal.point < -323) return Double{};
  if (literal.point > 309) return doubleOfBits(doubles::infinityBits);
  const int16_t point = int16_t(literal.point);

  // The value in binary, to at least 55 bits or else beyond the smallest double. The largest takes 129 whole bytes.
  uint8_t number[138];
  memset(number, 0, sizeof number);
  const uint8_t fractionBytes = point > 0 ? 8 : uint8_t(lesser<uint16_t>(uint16_t(18 - point) / 2, 136));
  const uint8_t wholeBytes = point > 0 ? uint8_t(lesser<uint16_t>(uint16_t(point + 2) / 2, 129)) : 1;
  uint8_t* const whole = number + fractionBytes;

  // The whole part from its first digit on, and then the fraction from its last digit back.
  uintptr_t next = literal.first;
  for (int16_t left = point; left > 0; left--) {
    if (next == literal.dot) next++;
    bytes::multiplyAndAdd(whole, wholeBytes, 10, next < literal.end ? uint8_t(fetch(next++) - '0') : 0);
  }
  const uint8_t lowestWhole = *whole;
  uint8_t lost = 0;
  *whole = 0;
  for (uintptr_t last = literal.end; last-- > next;) {
    if (last == literal.dot) continue;
    *whole = uint8_t(fetch(last) - '0');
    lost |= bytes::divide(number, uint8_t(fractionBytes + 1), 10);
  }
  for (int16_t zeros = point; zeros < 0; zeros++) lost |= bytes::divide(number, fractionBytes, 10);
  *whole = lowestWhole;
  if (lost) number[0] |= 1;

  wide::Wide value;
  setBytes(value, number, uint8_t(fractionBytes + wholeBytes), int16_t(-8 * fractionBytes));
  return pack(value);
}

}  // namespace ts
