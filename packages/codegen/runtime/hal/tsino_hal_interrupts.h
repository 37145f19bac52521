// The interrupts that record edges on an AVR.
//
// A pin on INTn, or alone in its pin-change group, loses no pulse however short. Where pins share a group, only their
// levels tell which one changed, so a pulse must last until the interrupt runs: some microseconds.
//
// Arduino libraries bring their own vectors: attachInterrupt those of INTn, SoftwareSerial those of every pin change.
// Beside a library, INTn therefore goes through attachInterrupt, and other pins are sampled every millisecond.
#pragma once

#include "tsino_hal_edges.h"
#include "tsino_hal_ports.h"

namespace hal {
namespace detail {

TSINO_HAL_INLINE void recordChange(uint8_t pin, volatile uint8_t& flags, uint8_t flag) {
  const bool high = readPin(pin);
  __builtin_avr_delay_cycles(4);  // An edge shows in the port before it shows in the flag.
  edgesOf(pin).changed(high, flags & flag);
}

#ifdef TSINO_ARDUINO_CORE

#define TSINO_HAL_EXTERNAL_HANDLER(number, n) \
  static void onExternal##n() { recordChange(number, EIFR, _BV(INTF##n)); }
#define TSINO_HAL_ENABLE_EXTERNAL(number, n) attachInterrupt(digitalPinToInterrupt(number), onExternal##n, CHANGE)

#define TSINO_HAL_COUNT(number, n) +1
#if 0 TSINO_PIN_CHANGES(TSINO_HAL_COUNT)
ISR(TIMER0_COMPB_vect) {
#define TSINO_HAL_SAMPLE(number, n) edgesOf(number).sample(readPin(number));
  TSINO_PIN_CHANGES(TSINO_HAL_SAMPLE)
}

TSINO_HAL_INLINE void enablePinChange(uint8_t) { TIMSK0 |= _BV(OCIE0B); }
#endif

#else

#define TSINO_HAL_EXTERNAL_HANDLER(number, n) \
  TSINO_HAL_HANDLER(INT##n, ISR_BLOCK) { recordChange(number, EIFR, _BV(INTF##n)); }
#define TSINO_HAL_ENABLE_EXTERNAL(number, n) (senseBothEdges(n), EIFR = _BV(INTF##n), EIMSK |= _BV(INT##n))

#ifdef PCICR
#define TSINO_HAL_IN_GROUP(number, n) +(n / 8 == group)
TSINO_HAL_INLINE constexpr uint8_t pinsInGroup(__attribute__((unused)) uint8_t group) {
  return 0 TSINO_PIN_CHANGES(TSINO_HAL_IN_GROUP);
}

TSINO_HAL_INLINE void recordGroup(__attribute__((unused)) uint8_t group) {
#define TSINO_HAL_RECORD(number, n)                                                       \
  if (n / 8 == group && pinsInGroup(group) == 1) recordChange(number, PCIFR, 1 << group); \
  if (n / 8 == group && pinsInGroup(group) > 1) edgesOf(number).sample(readPin(number));
  TSINO_PIN_CHANGES(TSINO_HAL_RECORD)
}

#define TSINO_HAL_IN_GROUP_0(number, n) || n / 8 == 0
#define TSINO_HAL_IN_GROUP_1(number, n) || n / 8 == 1
#define TSINO_HAL_IN_GROUP_2(number, n) || n / 8 == 2
#if 0 TSINO_PIN_CHANGES(TSINO_HAL_IN_GROUP_0)
TSINO_HAL_HANDLER(PCINT0, ISR_BLOCK) { recordGroup(0); }
#endif
#if 0 TSINO_PIN_CHANGES(TSINO_HAL_IN_GROUP_1)
TSINO_HAL_HANDLER(PCINT1, ISR_BLOCK) { recordGroup(1); }
#endif
#if 0 TSINO_PIN_CHANGES(TSINO_HAL_IN_GROUP_2)
TSINO_HAL_HANDLER(PCINT2, ISR_BLOCK) { recordGroup(2); }
#endif

TSINO_HAL_INLINE void enablePinChange(uint8_t n) {
  (&PCMSK0)[n / 8] |= 1 << n % 8;
  PCICR |= 1 << n / 8;
}
#endif

#endif

TSINO_EXTERNAL_INTERRUPTS(TSINO_HAL_EXTERNAL_HANDLER)

}  // namespace detail

TSINO_HAL_INLINE void watchPin(uint8_t pin) {
  using namespace detail;
  InterruptLock lock;
  edgesOf(pin).reset(readPin(pin));
#define TSINO_HAL_WATCH_EXTERNAL(number, n) \
  if (pin == number) TSINO_HAL_ENABLE_EXTERNAL(number, n);
#define TSINO_HAL_WATCH_PIN_CHANGE(number, n) \
  if (pin == number) enablePinChange(n);
  TSINO_EXTERNAL_INTERRUPTS(TSINO_HAL_WATCH_EXTERNAL)
  TSINO_PIN_CHANGES(TSINO_HAL_WATCH_PIN_CHANGE)
}

}  // namespace hal
