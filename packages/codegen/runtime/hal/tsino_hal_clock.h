// millis() and micros() from timer 0, which counts in steps of 4 microseconds.
#pragma once

#include "tsino_hal_pwm.h"

#ifdef TSINO_HAL_CLOCK

extern "C" {
__attribute__((used)) volatile uint32_t tsino_millis;
}

// The timer wraps after exactly a millisecond, unless it must count to 255: for PWM, or on the ATmega8.
#define TSINO_HAL_ON_TIMER_0(number, timer, unit) || timer == 0
#if defined(__AVR_ATmega8__) TSINO_PWM(TSINO_HAL_ON_TIMER_0)

namespace hal {
namespace detail {
constexpr uint16_t tickMicros = 1024;
constexpr uint8_t tickEnable = TOIE0, tickFlag = TOV0;
// Time not yet counted in tsino_millis, in units of 8 microseconds.
static volatile uint8_t tickSurplus;
TSINO_HAL_INLINE uint16_t surplusMicros() { return tickSurplus * 8; }
}  // namespace detail
}  // namespace hal

TSINO_HAL_HANDLER(TIMER0_OVF, ISR_BLOCK) {
  uint8_t surplus = hal::detail::tickSurplus + 24 / 8;
  uint8_t elapsed = 1;
  if (surplus >= 1000 / 8) {
    surplus -= 1000 / 8;
    elapsed = 2;
  }
  hal::detail::tickSurplus = surplus;
  tsino_millis += elapsed;
}

#else
#define TSINO_HAL_EXACT_TICK

namespace hal {
namespace detail {
constexpr uint16_t tickMicros = 1000;
constexpr uint8_t tickEnable = OCIE0A, tickFlag = OCF0A;
TSINO_HAL_INLINE uint16_t surplusMicros() { return 0; }
}  // namespace detail
}  // namespace hal

// ++tsino_millis, a byte at a time: half the size of the compiler's version, and nearly always one round.
TSINO_HAL_HANDLER(TIMER0_COMPA, ISR_NAKED) {
  asm volatile(
      "   push r24                        \n"
      "   in   r24, __SREG__              \n"
      "   push r24                        \n"
      "   push r30                        \n"
      "   push r31                        \n"
      "   ldi  r30, lo8(tsino_millis)     \n"
      "   ldi  r31, hi8(tsino_millis)     \n"
      "1: ld   r24, Z                     \n"
      "   inc  r24                        \n"
      "   st   Z+, r24                    \n"
      "   brne 2f                         \n"
      "   cpi  r30, lo8(tsino_millis + 4) \n"
      "   brne 1b                         \n"
      "2: pop  r31                        \n"
      "   pop  r30                        \n"
      "   pop  r24                        \n"
      "   out  __SREG__, r24              \n"
      "   pop  r24                        \n"
      "   reti                            \n");
}

#endif

namespace hal {
namespace detail {

TSINO_HAL_ROUTINE readMillis() {
  asm volatile(
      "in  r0, __SREG__          \n"
      "cli                       \n"
      "lds r22, tsino_millis     \n"
      "lds r23, tsino_millis + 1 \n"
      "lds r24, tsino_millis + 2 \n"
      "lds r25, tsino_millis + 3 \n"
      "out __SREG__, r0          \n"
      "ret                       \n");
}

}  // namespace detail

TSINO_HAL_INLINE uint32_t millis() {
  register uint32_t reading asm("r22");
  asm volatile("%~call %x1" : "=r"(reading) : "i"(detail::readMillis));
  return reading;
}

TSINO_HAL_INLINE uint8_t tick() { return *reinterpret_cast<volatile uint8_t*>(&tsino_millis); }

inline uint32_t micros() {
  uint32_t whole;
  uint16_t part;
  {
    detail::InterruptLock lock;
    whole = tsino_millis;
    const uint8_t count = TCNT0;
    part = detail::surplusMicros() + count * 4;
    // A wrap that the interrupt has yet to count, unless it came just after the reading.
    if (bit_is_set(TIFR0, detail::tickFlag) && count < detail::tickMicros / 4 - 1) part += detail::tickMicros;
  }
  return whole * 1000 + part;
}

}  // namespace hal

#endif

namespace hal {
namespace detail {

TSINO_HAL_INLINE void beginClock() {
#ifdef TSINO_HAL_CLOCK
  TIMSK0 = _BV(tickEnable);
#else
  if (!outputsOfTimer(0)) return;
#endif
  constexpr uint8_t prescaler64 = _BV(CS01) | _BV(CS00);
#ifdef TSINO_HAL_EXACT_TICK
  // The mode comes first: in the PWM mode that a bootloader may have left, the top value would be buffered.
  TCCR0A = _BV(WGM01);
  OCR0A = tickMicros / 4 - 1;
#elif defined(TCCR0A)
  TCCR0A = _BV(WGM01) | _BV(WGM00);
#endif
  TCCR0B = prescaler64;
}

}  // namespace detail
}  // namespace hal
