// JavaScript's number, in software: avr-gcc's `double` has 32 bits, and this way every board gives the same bits.
#pragma once

#include "tsino_double_arithmetic.h"
#include "tsino_double_conversions.h"
#include "tsino_double_powers.h"
#include "tsino_double_angles.h"
#include "tsino_double_format.h"
#include "tsino_double_parse.h"
