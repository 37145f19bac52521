// One continued fraction gives tan, tanh, atan and atanh, and those give every other function. It needs no table.
#pragma once

#include "tsino_double_arithmetic.h"

namespace ts {
namespace wide {

enum Tangent : uint8_t { circular = 0, hyperbolic = 1, inverse = 2 };

// x / (1 + c₁x² / (3 + c₂x² / (5 + …))), where cₖ is −1 for tan, 1 for tanh, k² for atan and −k² for atanh.
TS_SHARED void takeTangent(Wide& x, uint8_t which, uint8_t depth) {
  Wide square, upper, lower;
  assign(square, x);
  multiply(square, x);
  square.negative = which == circular || which == (inverse | hyperbolic);
  // The tail is kept as upper / lower, so that there is only one division.
  setWhole(upper, int16_t(2 * depth + 1));
  setWhole(lower, 1);
  for (; depth > 0; depth--) {
    multiply(lower, square);
    if (which & inverse) multiplyByWhole(lower, int16_t(depth * depth));
    Wide term;
    assign(term, upper);
    multiplyByWhole(term, int16_t(2 * depth - 1));
    add(lower, term);
    exchange(upper, lower);
  }
  multiply(x, lower);
  divide(x, upper);
}

// (x − 1) / (x + 1)
TS_SHARED void compareWithOne(Wide& x) {
  Wide divisor;
  assign(divisor, x);
  addWhole(divisor, 1);
  addWhole(x, -1);
  divide(x, divisor);
}

}  // namespace wide
}  // namespace ts
