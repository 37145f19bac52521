// The double nearest to a decimal literal of any length.
#pragma once

#include "tsino_double_conversions.h"
#include "tsino_double_wide.h"
#include "tsino_text.h"

namespace ts {
namespace digits {

// A point halfway between two doubles has fewer digits, so of any more it matters only whether all are zero.
constexpr int16_t mostSignificant = 780;

// The value is 0.d₀d₁d₂… × 10^point, where d₀ is not zero.
struct Literal {
  // The address of d₀.
  uintptr_t first;
  int16_t count;
  // How many digits there are before a full stop that stands among them.
  int16_t beforeStop;
  int16_t point;
  bool hasMore;
};

TS_SHARED uint8_t fetchAnywhere(uintptr_t address) {
  return fetch(address);
}

TS_SHARED uint8_t digitAt(const Literal& literal, int16_t index) {
  if (uint16_t(index) >= uint16_t(literal.count)) return 0;
  if (index >= literal.beforeStop) index++;
  return uint8_t(fetchAnywhere(literal.first + uint16_t(index)) - '0');
}

TS_INLINE int32_t readExponent(uintptr_t next, uintptr_t end) {
  int32_t exponent = 0;
  bool negative = false;
  for (; next < end; next++) {
    const uint8_t byte = fetchAnywhere(next);
    if (byte == '-') negative = true;
    // No text has enough digits to make up for more.
    if (byte >= '0' && exponent < 0x20000) exponent = exponent * 10 + uint8_t(byte - '0');
  }
  return negative ? -exponent : exponent;
}

TS_SHARED void scan(Literal& literal, uintptr_t next, uintptr_t end) {
  memset(&literal, 0, sizeof literal);
  literal.beforeStop = mostSignificant;
  int32_t point = 0;
  bool isAfterStop = false;
  for (uint8_t byte; next < end && (byte = fetchAnywhere(next++)) <= '9';) {
    if (byte == '.') {
      isAfterStop = true;
      if (literal.count > 0) literal.beforeStop = literal.count;
    } else if (literal.count == 0 && byte == '0') {
      if (isAfterStop) point--;
    } else {
      if (!isAfterStop) point++;
      if (literal.count == 0) literal.first = next - 1;
      if (literal.count < mostSignificant) literal.count++;
      else if (byte != '0') literal.hasMore = true;
    }
  }
  // From these on every value is zero, or Infinity.
  literal.point = int16_t(greater<int32_t>(lesser<int32_t>(point + readExponent(next, end), 310), -324));
}

}  // namespace digits

TS_SHARED Double parseAnyDecimal(uintptr_t first, uintptr_t end) {
  digits::Literal literal;
  scan(literal, first, end);
  const int16_t point = literal.point;

  // The value in binary, to at least 55 bits or else beyond the smallest double. 10³¹⁰ takes 129 whole bytes.
  uint8_t number[137];
  memset(number, 0, sizeof number);
  const uint8_t pairs = uint8_t(uint16_t(magnitude(point)) / 2);
  const uint8_t fractionBytes = point > 0 ? 8 : lesser<uint8_t>(uint8_t(pairs + 9), 136);
  const uint8_t wholeBytes = point > 0 ? lesser<uint8_t>(uint8_t(pairs + 1), 129) : 1;
  uint8_t* const whole = number + fractionBytes;

  // The fraction from its last digit back, and then the whole part from its first digit on.
  uint8_t lost = literal.hasMore;
  for (int16_t index = literal.count; --index >= point;) {
    *whole = digitAt(literal, index);
    lost |= bytes::divide(number, uint8_t(fractionBytes + 1), 10);
  }
  if (lost) number[0] |= 1;
  for (int16_t index = 0; index < point; index++) bytes::multiplyAndAdd(whole, wholeBytes, 10, digitAt(literal, index));

  wide::Wide value;
  setBytes(value, number, uint8_t(fractionBytes + wholeBytes), int16_t(-8 * fractionBytes));
  return pack(value);
}

// text[start, end) is a decimal literal with no sign. Most are small whole numbers, which need no rounding.
TS_SHARED Double parseDecimal(View text, uint16_t start, uint16_t end) {
  const uintptr_t first = text.address + start;
  const uintptr_t last = text.address + end;
  uint16_t whole = 0;
  for (uintptr_t next = first; next != last; next++) {
    const uint8_t digit = uint8_t(digits::fetchAnywhere(next) - '0');
    if (digit > 9 || whole > 6552) return parseAnyDecimal(first, last);
    whole = uint16_t(whole * 10 + digit);
  }
  return toDouble(uint32_t(whole));
}

}  // namespace ts
