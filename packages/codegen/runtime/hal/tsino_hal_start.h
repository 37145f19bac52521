// From a reset to setup(), with no Arduino core.
#pragma once

#include "tsino_hal_chip.h"

void setup();
void loop();

// With its own main(), the program links nothing of the core.
__attribute__((OS_main, used, externally_visible)) int main() {
  setup();
  for (;;) loop();
}

#ifdef TSINO_NO_START_FILES
// The C library's start-up file has a vector for every interrupt, where this table ends with the last one in use.
// The linker lays the .init sections end to end, and puts the code that fills the variables between these two.
// A bootloader may jump here without a reset, so no register is taken to hold its initial value.
asm("   .pushsection .vectors, \"ax\", @progbits \n"
    "   .global __vectors                        \n"
    "__vectors:                                  \n"
    TSINO_HAL_JUMP "__init                       \n"
    "   .section .init2, \"ax\", @progbits       \n"
    "__init:                                     \n"
    "   clr  r1                                  \n"
    "   out  0x3f, r1                            \n"  // SREG
    "   ldi  r28, lo8(" TSINO_HAL_TEXT(RAMEND) ") \n"
    "   ldi  r29, hi8(" TSINO_HAL_TEXT(RAMEND) ") \n"
    "   out  0x3e, r29                           \n"  // SPH
    "   out  0x3d, r28                           \n"  // SPL
#ifdef EIND
    "   out  0x3c, r1                            \n"  // EIND
#endif
    "   .section .init9, \"ax\", @progbits       \n"
    TSINO_HAL_JUMP "main                         \n"
    // The stack's bound finds the end of the start-up code by this name.
    "   .global __bad_interrupt                  \n"
    "__bad_interrupt:                            \n"
    TSINO_HAL_JUMP "__vectors                    \n"
    "   .popsection                              \n"
    // What the start-up file would have told the linker about the chip.
    "   .weak __DATA_REGION_ORIGIN__, __DATA_REGION_LENGTH__, __TEXT_REGION_LENGTH__ \n"
    "   .set __DATA_REGION_ORIGIN__, 0x800000 + " TSINO_HAL_TEXT(RAMSTART) " \n"
    "   .set __DATA_REGION_LENGTH__, " TSINO_HAL_TEXT(RAMEND + 1 - RAMSTART) " \n"
    "   .set __TEXT_REGION_LENGTH__, " TSINO_HAL_TEXT(FLASHEND + 1) " \n");
#endif
