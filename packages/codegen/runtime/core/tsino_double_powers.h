// Powers, logarithms and the hyperbolic functions. The spare bits hide their errors, so a result that a double can
// hold comes out exactly.
#pragma once

#include "tsino_double_conversions.h"
#include "tsino_double_fraction.h"

namespace ts {
namespace wide {

const Wide lnOfTwo PROGMEM = {{0x3C, 0x79, 0x35, 0xEF, 0x39, 0xFA, 0xFE, 0x42, 0x2E, 0x16}, -1, false, finiteKind};
const Wide log2OfE PROGMEM = {{0xD1, 0x77, 0x17, 0xFE, 0x82, 0x2B, 0x65, 0x47, 0x15, 0x17}, 0, false, finiteKind};
const Wide log10OfTwo PROGMEM = {{0xF1, 0x11, 0xF3, 0xFE, 0x79, 0x9F, 0x50, 0x13, 0x44, 0x13}, -2, false, finiteKind};

TS_SHARED void takeLog2(Wide& x) {
  if (x.kind == zeroKind) {
    x.negative = true;
    return setKind(x, infiniteKind);
  }
  if (x.negative) setKind(x, nanKind);
  if (x.kind != finiteKind) return;
  // What is left lies between 0.72 and 1.44, and ln x = 2 atanh((x − 1) / (x + 1)).
  const int16_t whole = int16_t(x.exponent + (x.mantissa[top] >= 0x17));
  x.exponent = int16_t(x.exponent - whole);
  compareWithOne(x);
  takeTangent(x, inverse | hyperbolic, 10);
  x.exponent++;
  multiplyByConstant(x, log2OfE);
  addWhole(x, whole);
}

TS_SHARED void takeExp2(Wide& x) {
  if (x.kind == nanKind) return;
  if (x.exponent > 10) {
    setKind(x, x.negative ? zeroKind : infiniteKind);
    x.negative = false;
    return;
  }
  Wide copy;
  assign(copy, x);
  const int16_t whole = wrapped<int16_t>(copy);
  addWhole(x, int16_t(-whole));
  // With t = tanh(−x / 2), eˣ = −(t − 1) / (t + 1).
  x.exponent--;
  x.negative = !x.negative;
  multiplyByConstant(x, lnOfTwo);
  takeTangent(x, hyperbolic, 7);
  compareWithOne(x);
  x.negative = false;
  x.exponent = int16_t(x.exponent + whole);
}

TS_SHARED void takeExp(Wide& x) {
  multiplyByConstant(x, log2OfE);
  takeExp2(x);
}

TS_SHARED void takeCosh(Wide& x) {
  takeExp(x);
  Wide other;
  assign(other, x);
  invert(other);
  add(x, other);
  x.exponent--;
  normalize(x);
}

TS_SHARED void takeTanh(Wide& x) {
  if (x.exponent < -1) return takeTangent(x, hyperbolic, 8);
  // From 64 on it is 1 to the last bit.
  if (x.exponent > 6 && x.kind != nanKind) setWhole(x, x.negative ? -64 : 64);
  x.exponent++;
  takeExp(x);
  compareWithOne(x);
}

}  // namespace wide

namespace doubles {

TS_FORMULA Double exp(Double value) {
  wide::Wide x;
  unpack(x, value);
  takeExp(x);
  return pack(x);
}

TS_FORMULA Double logarithm(Double value, const wide::Wide* ofTwoInFlash) {
  wide::Wide x;
  unpack(x, value);
  takeLog2(x);
  multiplyByConstant(x, *ofTwoInFlash);
  return pack(x);
}

TS_INLINE Double log(Double value) { return logarithm(value, &wide::lnOfTwo); }
TS_INLINE Double log10(Double value) { return logarithm(value, &wide::log10OfTwo); }

TS_FORMULA Double cbrt(Double value) {
  wide::Wide x, three;
  unpack(x, value);
  const bool negative = x.negative;
  x.negative = false;
  takeLog2(x);
  setWhole(three, 3);
  divide(x, three);
  takeExp2(x);
  x.negative = negative;
  return pack(x);
}

TS_FORMULA Double cosh(Double value) {
  wide::Wide x;
  unpack(x, value);
  takeCosh(x);
  return pack(x);
}

TS_FORMULA Double tanh(Double value) {
  wide::Wide x;
  unpack(x, value);
  takeTanh(x);
  return pack(x);
}

// As a product, since eˣ − e⁻ˣ would lose its digits near zero.
TS_FORMULA Double sinh(Double value) {
  wide::Wide x, other;
  unpack(x, value);
  assign(other, x);
  takeTanh(x);
  takeCosh(other);
  multiply(x, other);
  return pack(x);
}

TS_FORMULA Double raiseToWhole(Double value, int32_t exponent) {
  wide::Wide base, excess, result;
  unpack(base, value);
  setWhole(result, base.negative && (exponent & 1) ? -1 : 1);
  base.negative = false;
  assign(excess, base);
  addWhole(excess, -1);
  for (uint32_t left = exponent < 0 ? 0 - uint32_t(exponent) : uint32_t(exponent); left > 0;) {
    if (left & 1) multiply(result, base);
    left >>= 1;
    if (left == 0) break;
    if (excess.exponent < -4) {
      // Each squaring doubles the error, so near 1 it is done on the excess: b² − 1 = (b − 1)(b + 1).
      addWhole(base, 1);
      multiply(excess, base);
      assign(base, excess);
      addWhole(base, 1);
    } else if (magnitude(base.exponent) < 1100) {
      // Beyond that the result is out of range already, and the exponent could overflow.
      multiply(base, base);
    } else {
      left = 1;
    }
  }
  if (exponent < 0) invert(result);
  return pack(result);
}

TS_FORMULA Double raise(Double base, Double exponent) {
  wide::Wide x, y;
  unpack(y, exponent);
  assign(x, y);
  roundToWhole(x, wide::never);
  const bool isWhole = !isSmaller(x, y);
  const int32_t whole = wide::wrapped<int32_t>(x);
  if (isWhole && y.exponent < 31) return raiseToWhole(base, whole);
  unpack(x, base);
  const bool negative = x.negative && isWhole && (whole & 1);
  if (isWhole || x.kind != wide::finiteKind) x.negative = false;
  takeLog2(x);
  multiply(x, y);
  takeExp2(x);
  x.negative = negative;
  return pack(x);
}

}  // namespace doubles
}  // namespace ts
