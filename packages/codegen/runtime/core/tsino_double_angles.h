// The circular functions and their inverses.
#pragma once

#include "tsino_double_fraction.h"

namespace ts {
namespace wide {

const Wide halfOfPi PROGMEM = {{0x99, 0x98, 0x46, 0x18, 0x2D, 0x44, 0x54, 0xFB, 0x21, 0x19}, 0, false, finiteKind};

// The bytes of 1 / π after the point, enough to reduce the largest double.
const uint8_t inverseOfPi[] PROGMEM = {
    0x51, 0x7C, 0xC1, 0xB7, 0x27, 0x22, 0x0A, 0x94, 0xFE, 0x13, 0xAB, 0xE8, 0xFA, 0x9A, 0x6E, 0xE0, 0x6D, 0xB1, 0x4A,
    0xCC, 0x9E, 0x21, 0xC8, 0x20, 0xFF, 0x28, 0xB1, 0xD5, 0xEF, 0x5D, 0xE2, 0xB0, 0xDB, 0x92, 0x37, 0x1D, 0x21, 0x26,
    0xE9, 0x70, 0x03, 0x24, 0x97, 0x75, 0x04, 0xE8, 0xC9, 0x0E, 0x7F, 0x0E, 0xF5, 0x8E, 0x58, 0x94, 0xD3, 0x9F, 0x74,
    0x41, 0x1A, 0xFA, 0x97, 0x5D, 0xA2, 0x42, 0x74, 0xCE, 0x38, 0x13, 0x5A, 0x2F, 0xBF, 0x20, 0x9C, 0xC8, 0xEB, 0x1C,
    0xC1, 0xA9, 0x9C, 0xFA, 0x4E, 0x42, 0x2F, 0xC5, 0xDE, 0xFC, 0x94, 0x1D, 0x8F, 0xFC, 0x4B, 0xFF, 0xEF, 0x02, 0xCC,
    0x07, 0xF7, 0x97, 0x88, 0xC5, 0xAD, 0x05, 0x36, 0x8F, 0xB6, 0x9B, 0x3F, 0x67, 0x93, 0xE5, 0x84, 0xDB, 0xA7, 0xA3,
    0x1F, 0xB3, 0x4F, 0x2F, 0xF5, 0x16, 0xBA, 0x93, 0xDD, 0x63, 0xF5, 0xF2, 0xF8, 0xBD, 0x9E, 0x83, 0x9C, 0xFB, 0xC5,
    0x29, 0x49, 0x75, 0x35, 0xFD, 0xAF, 0xD8, 0x8F, 0xC6, 0xAE, 0x84, 0x2B, 0x01,
};

// In 256ths of π.
enum Phase : uint8_t { sinePhase = 0, cosinePhase = 0x80 };

// Gives the f between −½ and ½ for which sin(πf) = sin(x + phase). `x` is a finite double or zero.
TS_SHARED void reduceAngle(Wide& x, uint8_t phase) {
  // No double is closer than 2⁻⁶³ to a multiple of π / 2, so this leaves as many good bits as a Wide needs.
  constexpr uint8_t kept = 18;
  const bool isMirrored = x.negative && phase == sinePhase;
  const int16_t byteExponent = int16_t((x.exponent - fractionBits + 7) >> 3);
  alignTo(x, int16_t(8 * byteExponent + fractionBits));
  // Long multiplication by 1 / π, of only those columns that lie just after the point.
  uint8_t fraction[kept + 1];
  uint32_t sum = 0;
  for (uint8_t column = 0; column <= kept; column++) {
    if (column == kept - 1) sum += phase;
    uint16_t index = uint16_t(byteExponent + kept - 1 - column);
    for (uint8_t i = 0; i < size; i++, index++) {
      if (index < sizeof inverseOfPi) sum += uint16_t(uint16_t(x.mantissa[i]) * load(inverseOfPi[index]));
    }
    fraction[column] = uint8_t(sum);
    sum >>= 8;
  }
  if (fraction[kept - 1] & 0x80) bytes::negate(fraction, kept);
  setBytes(x, fraction, kept, -8 * kept);
  x.negative = (fraction[kept] & 1) != isMirrored;
}

TS_SHARED void takeSine(Wide& x, uint8_t phase) {
  if (x.kind & infiniteKind) return setKind(x, nanKind);
  if (x.exponent < 0 && phase == sinePhase) {
    x.exponent--;
  } else {
    reduceAngle(x, phase);
    multiplyByConstant(x, halfOfPi);
  }
  // With t = tan(x / 2), sin x = 2t / (1 + t²).
  takeTangent(x, circular, 9);
  Wide divisor;
  assign(divisor, x);
  multiply(divisor, x);
  addWhole(divisor, 1);
  x.exponent++;
  divide(x, divisor);
}

// Sets `angle` to π × 2^(doublings − 1) − angle.
TS_SHARED void reflect(Wide& angle, uint8_t doublings) {
  Wide whole;
  setConstant(whole, halfOfPi);
  whole.exponent = doublings;
  angle.negative = true;
  add(angle, whole);
}

// The direction of the point (x, y). It spoils both.
TS_SHARED Double angleOf(Wide& y, Wide& x) {
  const bool isBelow = y.negative;
  const bool isLeft = x.negative;
  const bool isSteep = isSmaller(x, y);
  if (isSteep) exchange(x, y);
  if (x.kind == infiniteKind && y.kind == infiniteKind) setWhole(y, 1);
  else if (x.kind != zeroKind) divide(y, x);
  y.negative = false;
  // The fraction converges faster for a smaller ratio.
  takeTangent(y, inverse, y.exponent < -2 ? 11 : y.exponent < -1 ? 15 : 25);
  if (isSteep) reflect(y, 0);
  if (isLeft) reflect(y, 1);
  y.negative = isBelow;
  return pack(y);
}

}  // namespace wide

namespace doubles {

TS_FORMULA Double sine(Double value, uint8_t phase) {
  wide::Wide x;
  unpack(x, value);
  takeSine(x, phase);
  return pack(x);
}

TS_INLINE Double sin(Double value) { return sine(value, wide::sinePhase); }
TS_INLINE Double cos(Double value) { return sine(value, wide::cosinePhase); }

TS_FORMULA Double tan(Double value) {
  wide::Wide x, divisor;
  unpack(x, value);
  assign(divisor, x);
  takeSine(x, wide::sinePhase);
  takeSine(divisor, wide::cosinePhase);
  divide(x, divisor);
  return pack(x);
}

TS_FORMULA Double atan2(Double rise, Double run) {
  wide::Wide y, x;
  unpack(y, rise);
  unpack(x, run);
  return angleOf(y, x);
}

TS_INLINE Double atan(Double value) {
  return atan2(value, doubleOfBits(0x3FF0000000000000));
}

TS_FORMULA Double angleOfSide(Double value, bool isCosine) {
  wide::Wide side, otherSide, factor;
  unpack(side, value);
  // √((1 − x)(1 + x)), which keeps its digits near 1.
  assign(factor, side);
  addWhole(factor, 1);
  assign(otherSide, side);
  otherSide.negative = !side.negative;
  addWhole(otherSide, 1);
  multiply(otherSide, factor);
  takeRoot(otherSide);
  if (isCosine) exchange(side, otherSide);
  return angleOf(side, otherSide);
}

TS_INLINE Double asin(Double value) { return angleOfSide(value, false); }
TS_INLINE Double acos(Double value) { return angleOfSide(value, true); }

}  // namespace doubles
}  // namespace ts
