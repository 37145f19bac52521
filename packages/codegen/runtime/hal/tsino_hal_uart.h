// The UART without interrupts: 8 data bits, no parity, 1 stop bit.
#pragma once

#include "tsino_hal_chip.h"

namespace hal {
namespace detail {

// Double speed has the finer steps. At 57600 the Uno's USB bridge runs at single speed, and its error must be matched.
constexpr bool uartDoubleSpeed = TSINO_BAUD != 57600 && F_CPU / 8 / TSINO_BAUD < 4096;
constexpr uint8_t uartSamples = uartDoubleSpeed ? 8 : 16;
constexpr uint32_t uartDivisor = (F_CPU / uartSamples + TSINO_BAUD / 2) / TSINO_BAUD;
static_assert(uartDivisor >= 1 && uartDivisor <= 4096, "The UART cannot run at this baud rate.");

// The parts of the UART that the program needs on.
constexpr uint8_t uartParts =
#ifdef TSINO_USES_serialWrite
    _BV(TXEN0) |
#endif
#ifdef TSINO_HAL_SERIAL_IN
    _BV(RXEN0) | _BV(RXCIE0) |
#endif
    0;

TSINO_HAL_INLINE void startUart(uint8_t enable) {
  UCSR0A = uartDoubleSpeed ? _BV(U2X0) : 0;
  if (uartDivisor > 256) UBRR0H = (uartDivisor - 1) >> 8;
  UBRR0L = (uartDivisor - 1) & 0xff;
  UCSR0B = enable;
}

TSINO_HAL_ROUTINE sendWhenReady() {
  asm volatile(
#ifdef __AVR_ATmega8__
      "1: sbis %i0, %1 \n"
      "   rjmp 1b      \n"
      "   out  %i2, r24 \n"
#else
      "1: lds  r0, %0  \n"
      "   sbrs r0, %1  \n"
      "   rjmp 1b      \n"
      "   sts  %2, r24 \n"
#endif
      "   ret          \n"
      :
      : "n"(_SFR_MEM_ADDR(UCSR0A)), "n"(UDRE0), "n"(_SFR_MEM_ADDR(UDR0)));
}

TSINO_HAL_INLINE void sendByte(uint8_t byte) {
  // As a plain input, avr-gcc would take the register to keep its value from one call to the next.
  register uint8_t argument asm("r24") = byte;
  asm volatile("%~call %x1" : "+r"(argument) : "i"(sendWhenReady));
}

// Waits out the last frame by the clock: the transmit-complete flag would have to be cleared at every write.
inline void drainUart() {
  loop_until_bit_is_set(UCSR0A, UDRE0);
  __builtin_avr_delay_cycles(11 * uartSamples * uartDivisor);
}

}  // namespace detail
}  // namespace hal
