// The 64 bits of a JavaScript number, and what needs no arithmetic: its sign and its order.
#pragma once

#include "tsino_numbers.h"

// The result depends on the arguments alone, so a call may be shared or left out.
#define TS_FORMULA TS_SHARED __attribute__((const))

namespace ts {
namespace types {

struct Double {
  uint32_t low;
  uint32_t high;
};

}  // namespace types

using types::Double;

constexpr Double doubleOfHalves(uint32_t high, uint32_t low) {
  return {low, high};
}

constexpr Double doubleOfBits(uint64_t bits) {
  return {uint32_t(bits), uint32_t(bits >> 32)};
}

TS_INLINE uint32_t highHalf(Double value) {
  return value.high;
}

TS_INLINE uint32_t lowHalf(Double value) {
  return value.low;
}

template <>
TS_INLINE Double magnitude<Double>(Double value) {
  return {value.low, value.high & 0x7FFFFFFF};
}

namespace doubles {

TS_FORMULA bool hasNoValue(Double value) {
  return (magnitude(value).high | (value.low != 0)) > 0x7FF00000;
}

// One bit each, so that `<=` is one test. NaN has none of them.
enum Order : uint8_t { unordered = 0, below = 1, same = 2, above = 4 };

TS_FORMULA Order orderOf(Double a, Double b) {
  if (hasNoValue(a) || hasNoValue(b)) return unordered;
  if ((((a.high | b.high) & 0x7FFFFFFF) | a.low | b.low) == 0) return same;
  bool isBelow = a.high < b.high;
  if (a.high == b.high) {
    if (a.low == b.low) return same;
    isBelow = a.low < b.low;
  }
  // The bits of negative numbers are in the opposite order, and above those of positive ones.
  return isBelow == (int32_t(a.high | b.high) < 0) ? above : below;
}

}  // namespace doubles

TS_INLINE bool isNaN(Double value) {
  return doubles::hasNoValue(value);
}

namespace types {

TS_INLINE Double operator-(Double value) { return {value.low, value.high ^ 0x80000000}; }

TS_INLINE bool operator==(Double a, Double b) { return doubles::orderOf(a, b) & doubles::same; }
TS_INLINE bool operator!=(Double a, Double b) { return !(a == b); }
TS_INLINE bool operator<(Double a, Double b) { return doubles::orderOf(a, b) & doubles::below; }
TS_INLINE bool operator>(Double a, Double b) { return doubles::orderOf(a, b) & doubles::above; }
TS_INLINE bool operator<=(Double a, Double b) { return doubles::orderOf(a, b) & (doubles::below | doubles::same); }
TS_INLINE bool operator>=(Double a, Double b) { return doubles::orderOf(a, b) & (doubles::above | doubles::same); }

}  // namespace types
}  // namespace ts
