// The 64 bits of a JavaScript number, and what needs no arithmetic: its sign and its order.
#pragma once

#include "tsino_numbers.h"

// The result depends on the arguments alone, so a call may be shared or left out.
#define TS_FORMULA TS_SHARED __attribute__((const))

namespace ts {
namespace types {

// avr-gcc keeps one 64-bit member in registers. With two halves or eight bytes, a formula takes four times the flash.
struct Double {
  uint64_t bits;
};

}  // namespace types

using types::Double;

constexpr Double doubleOfBits(uint64_t bits) {
  return {bits};
}

constexpr Double doubleOfHalves(uint32_t high, uint32_t low) {
  return {uint64_t(high) << 32 | low};
}

// Shifting 64 bits would be a call on an AVR.
TS_INLINE uint32_t highHalf(Double value) {
  const union {
    uint64_t bits;
    uint32_t halves[2];
  } both = {value.bits};
  return both.halves[1];
}

TS_INLINE uint32_t lowHalf(Double value) {
  return uint32_t(value.bits);
}

namespace doubles {

constexpr uint64_t signBit = 0x8000000000000000;
constexpr uint64_t infinityBits = 0x7FF0000000000000;

TS_FORMULA bool hasNoValue(Double value) {
  return (value.bits & ~signBit) > infinityBits;
}

// One bit each, so that `<=` is one test. NaN has none of them.
enum Order : uint8_t { unordered = 0, below = 1, same = 2, above = 4 };

TS_FORMULA Order orderOf(Double a, Double b) {
  if (hasNoValue(a) || hasNoValue(b)) return unordered;
  const uint64_t either = a.bits | b.bits;
  if (a.bits == b.bits || either == signBit) return same;
  // The bits of negative numbers are in the opposite order, and above those of positive ones.
  return (a.bits < b.bits) == (either >= signBit) ? above : below;
}

}  // namespace doubles

template <>
TS_INLINE Double magnitude<Double>(Double value) {
  return {value.bits & ~doubles::signBit};
}

TS_INLINE bool isNaN(Double value) {
  return doubles::hasNoValue(value);
}

namespace types {

TS_INLINE Double operator-(Double value) { return {value.bits ^ doubles::signBit}; }

TS_INLINE bool operator==(Double a, Double b) { return doubles::orderOf(a, b) & doubles::same; }
TS_INLINE bool operator!=(Double a, Double b) { return !(a == b); }
TS_INLINE bool operator<(Double a, Double b) { return doubles::orderOf(a, b) & doubles::below; }
TS_INLINE bool operator>(Double a, Double b) { return doubles::orderOf(a, b) & doubles::above; }
TS_INLINE bool operator<=(Double a, Double b) { return doubles::orderOf(a, b) & (doubles::below | doubles::same); }
TS_INLINE bool operator>=(Double a, Double b) { return doubles::orderOf(a, b) & (doubles::above | doubles::same); }

}  // namespace types
}  // namespace ts
