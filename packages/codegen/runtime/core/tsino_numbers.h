// Arithmetic for which C++ has no operator with JavaScript's meaning.
#pragma once

#include <math.h>

#include "tsino_memory.h"

namespace ts {

TS_INLINE uint32_t bitsOfFloat(float value) {
  uint32_t bits;
  memcpy(&bits, &value, sizeof bits);
  return bits;
}

TS_INLINE float floatFromBits(uint32_t bits) {
  float value;
  memcpy(&value, &bits, sizeof value);
  return value;
}

TS_INLINE bool isNaN(float value) {
  return value != value;
}

// `a != a` holds for NaN alone, which JavaScript hands on. For an integer it folds away.
template <class Number>
TS_INLINE Number lesser(Number a, Number b) {
  return a < b || a != a ? a : b;
}

template <class Number>
TS_INLINE Number greater(Number a, Number b) {
  return a > b || a != a ? a : b;
}

// The caller casts the result to a type that holds it, which undoes the wrap of the most negative number.
template <class Integer>
TS_INLINE Integer magnitude(Integer value) {
  return value < 0 ? Integer(0 - uint64_t(value)) : value;
}

template <>
TS_INLINE float magnitude<float>(float value) {
  return float(fabsf(value));
}

// Halves round up, as in JavaScript.
TS_SHARED float nearest(float value) {
  const float below = float(floorf(value));
  return value - below >= 0.5f ? below + 1 : below;
}

// Converting a float that does not fit is undefined in C++.
template <class Integer>
Integer saturate(float value) {
  constexpr bool isSigned = Integer(-1) < Integer(1);
  constexpr Integer most = Integer(~uint64_t(0) >> (64 - 8 * sizeof(Integer) + isSigned));
  constexpr Integer least = Integer(~most);
  if (value >= float(most)) return most;
  if (value > float(least)) return Integer(value);
  return isNaN(value) ? 0 : least;
}

// What a bit operator makes of a float.
TS_SHARED int32_t toInt32(float value) {
  const uint32_t bits = bitsOfFloat(value);
  const int16_t shift = int16_t(uint8_t(bits >> 23)) - 150;
  if (shift <= -24 || shift >= 32) return 0;
  const uint32_t mantissa = (bits & 0x7FFFFF) | 0x800000;
  const uint32_t low = shift < 0 ? mantissa >> -shift : mantissa << shift;
  return int32_t(bits >> 31 ? 0 - low : low);
}

template <class Integer>
TS_INLINE bool isNegative(Integer value) {
  return value < Integer(1) && value != 0;
}

template <class Integer>
Integer floorDivide(Integer a, Integer b) {
  const Integer rest = Integer(a % b);
  return Integer(a / b - (rest != 0 && isNegative(rest) != isNegative(b)));
}

template <class Integer>
Integer ceilDivide(Integer a, Integer b) {
  const Integer rest = Integer(a % b);
  return Integer(a / b + (rest != 0 && isNegative(rest) == isNegative(b)));
}

// JavaScript rounds a quotient to a double first, which makes a half of the fraction just below, if it has no room for it.
inline bool becomesHalf(int64_t quotient, int64_t divisor) {
  uint64_t scaled = uint64_t(divisor < 0 ? -divisor : divisor);
  for (uint64_t rest = uint64_t(quotient < 0 ? -quotient : quotient); rest != 0; rest >>= 1) scaled <<= 1;
  return scaled >> 53 != 0;
}

template <class Integer>
Integer roundDivide(Integer a, Integer b) {
  Integer quotient = Integer(a / b);
  Integer rest = Integer(a % b);
  if (rest != 0 && isNegative(rest) != isNegative(b)) {
    quotient = Integer(quotient - 1);
    rest = Integer(rest + b);
  }
  const Integer toNext = Integer(b - rest);
  const bool isJustBelowHalf = sizeof a > 4 && rest != 0 && Integer(toNext - rest) == Integer(isNegative(b) ? -1 : 1);
  if (isJustBelowHalf && becomesHalf(a / b, b)) return Integer(quotient + 1);
  return Integer(quotient + (isNegative(b) ? rest <= toNext : rest >= toNext));
}

template <size_t Bytes>
struct UnsignedOfSize {
  typedef uint32_t Type;
};
template <>
struct UnsignedOfSize<2> {
  typedef uint16_t Type;
};
template <>
struct UnsignedOfSize<8> {
  typedef uint64_t Type;
};

// Keeps the compiler from merging the operations before and after, which would make both wide.
template <class Integer>
TS_INLINE Integer apart(Integer value) {
#ifdef __AVR__
  asm("" : "+r"(value));
#endif
  return value;
}

// With no loop, which would nearly double the time.
template <uint8_t Count, class Integer>
TS_INLINE Integer shiftRight(Integer value) {
  static_assert(Count >= 2 && Count <= 4, "a longer shift is better as a loop");
  value = apart(Integer(apart(Integer(value >> 1)) >> 1));
  if (Count > 2) value = apart(Integer(value >> 1));
  return Count > 3 ? Integer(value >> 1) : value;
}

TS_INLINE uint8_t highPart(uint8_t a, uint8_t b, uint8_t added) {
  return uint8_t((unsigned(a) * b + added) >> 8);
}

TS_INLINE uint16_t highPart(uint16_t a, uint16_t b, uint16_t added) {
  return uint16_t((uint32_t(a) * b + added) >> 16);
}

// Whether the reciprocal, rounded up to `bits` binary places, gives every quotient of a dividend up to `most`.
constexpr bool isReciprocalExact(uint16_t divisor, uint16_t most, uint8_t bits) {
  return (divisor - (uint32_t(1) << bits) % divisor) * most < uint32_t(1) << bits;
}

// The fewest places beyond `bits` that are exact, or else the most with which the reciprocal still fits.
constexpr uint8_t extraPlaces(uint16_t divisor, uint16_t most, uint8_t bits, uint8_t extra = 0) {
  return isReciprocalExact(divisor, most, uint8_t(bits + extra)) || divisor >> extra < 2
             ? extra
             : extraPlaces(divisor, most, bits, uint8_t(extra + 1));
}

// Divides 8 or 16 bits by a constant that is no power of two. Where the reciprocal is too far off when it is rounded up,
// it is rounded down and the dividend taken one higher, which is then exact.
template <uint16_t Divisor, uint16_t Most, class Unsigned>
inline Unsigned quotient(Unsigned value) {
  constexpr uint8_t shift = extraPlaces(Divisor, Most, 8 * sizeof value);
  constexpr uint8_t bits = 8 * sizeof value + shift;
  constexpr bool roundsUp = isReciprocalExact(Divisor, Most, bits);
  constexpr Unsigned reciprocal = Unsigned((uint32_t(1) << bits) / Divisor + roundsUp);
  return Unsigned(apart(highPart(value, reciprocal, Unsigned(roundsUp ? 0 : reciprocal))) >> shift);
}

template <uint16_t Divisor, uint16_t Most, class Unsigned>
TS_INLINE Unsigned modulo(Unsigned value) {
  const Unsigned whole = quotient<Divisor, Most>(value);
  if (Divisor < 256) return uint8_t(uint8_t(value) - unsigned(uint8_t(whole)) * uint8_t(Divisor));
  return Unsigned(value - unsigned(whole) * Divisor);
}

template <class Integer>
Integer power(typename UnsignedOfSize<(sizeof(Integer) > 4 ? 8 : 4)>::Type base, uint32_t exponent) {
  decltype(base) result = 1;
  for (; exponent > 0; exponent >>= 1, base *= base) {
    if (exponent & 1) result *= base;
  }
  return Integer(result);
}

// The C library's pow() goes through logarithms, and so misses results such as 3² = 9.
TS_SHARED float raise(float base, float exponent) {
  // C makes 1 of these, and JavaScript NaN.
  if (isNaN(exponent) || (fabsf(base) == 1 && fabsf(exponent) == INFINITY)) return NAN;
  if (fabsf(exponent) > 255 || exponent != floorf(exponent)) return float(powf(base, exponent));
  float result = 1;
  for (uint8_t rest = uint8_t(fabsf(exponent)); rest > 0; rest >>= 1, base *= base) {
    if (rest & 1) result *= base;
  }
  return exponent < 0 ? 1 / result : result;
}

// Below, at or above zero, as `a` is to `b`.
TS_INLINE int8_t compareMixed(int32_t a, uint32_t b) {
  return a < 0 || uint32_t(a) < b ? -1 : uint32_t(a) > b;
}

// JavaScript keeps 53 bits of a whole number, and rounds a tie to even.
TS_SHARED int64_t roundLikeDouble(int64_t value) {
  uint64_t size = value < 0 ? 0 - uint64_t(value) : uint64_t(value);
  uint16_t unit = 1;
  for (uint16_t excess = uint16_t(size >> 53); excess > 0; excess >>= 1) unit = uint16_t(unit << 1);
  const uint16_t rest = uint16_t(size & (unit - 1));
  const uint16_t twice = uint16_t(rest * 2);
  size -= rest;
  if (twice > unit || (twice == unit && (size & unit))) size += unit;
  return int64_t(value < 0 ? 0 - size : size);
}

}  // namespace ts
