// A lone task's wait for pins. It is part of tsino_hal_wake.h.
//
// A loop that only tests a pin sees a pulse of a few cycles, which would be over before the chip woke. So the condition
// is tested on held levels, and an edge turns its pin's held level over even if the pin has gone back since.
// That needs a flag for each pin of the wait. Without, the levels are the pins' own and the chip stays awake.
#pragma once

// Running a handler clears the hardware's flag, so it keeps a copy.
#define TSINO_HAL_WAKER(source, record) \
  TSINO_HAL_HANDLER_AT(source##_vect, source##_vect_num, ISR_BLOCK) { record; }

namespace hal {
namespace detail {

static volatile uint8_t firedExternals;
static volatile uint8_t firedGroups;

#define TSINO_HAL_WAKING(X) TSINO_WAKING_EXTERNALS(X) TSINO_WAKING_CHANGES(X)
#define TSINO_HAL_HELD_LEVEL(number, n) static bool heldLevel##number;
TSINO_HAL_WAKING(TSINO_HAL_HELD_LEVEL)

TSINO_HAL_INLINE bool heldLevelOf(__attribute__((unused)) uint8_t pin) {
#define TSINO_HAL_HELD_LEVEL_OF(number, n) pin == number ? heldLevel##number:
  return TSINO_HAL_WAKING(TSINO_HAL_HELD_LEVEL_OF) false;
}

TSINO_HAL_INLINE void hold(__attribute__((unused)) uint8_t pin, __attribute__((unused)) bool high) {
#define TSINO_HAL_HOLD(number, n) \
  if (pin == number) heldLevel##number = high;
  TSINO_HAL_WAKING(TSINO_HAL_HOLD)
}

// With interrupts off, or those of the pin.
TSINO_HAL_INLINE bool takeFlag(volatile uint8_t& flags, volatile uint8_t& fired, uint8_t mask) {
  const bool isSet = flags & mask;
  if (isSet) flags = mask;
  const bool wasSet = fired & mask;
  writeBits(fired, mask, false);
  return isSet || wasSet;
}

TSINO_HAL_INLINE bool takeEdgeFlag(uint8_t pin) {
#ifdef PCIFR
  if (groupBitOf(pin)) return takeFlag(PCIFR, firedGroups, groupBitOf(pin));
#endif
  return takeFlag(EIFR, firedExternals, externalBitOf(pin));
}

TSINO_HAL_INLINE void clearEdgeFlag(uint8_t pin) {
#ifdef PCIFR
  if (groupBitOf(pin)) PCIFR = groupBitOf(pin);
#endif
  if (externalBitOf(pin)) EIFR = externalBitOf(pin);
}

// The pins of one wait. With constants, all of this folds away.
template <class... None>
struct AwaitedPins {
  TSINO_HAL_INLINE uint8_t externals() const { return 0; }
  TSINO_HAL_INLINE uint8_t groups() const { return 0; }
  TSINO_HAL_INLINE bool haveOwnFlags() const { return true; }
  TSINO_HAL_INLINE bool areAsHeld() const { return true; }
  TSINO_HAL_INLINE void begin() const {}
  TSINO_HAL_INLINE void update() const {}
};

template <class First, class... Rest>
struct AwaitedPins<First, Rest...> {
  TSINO_HAL_INLINE AwaitedPins(First first, Rest... others) : pin(first), rest{others...} {}

  TSINO_HAL_INLINE uint8_t externals() const { return externalBitOf(pin) | rest.externals(); }
  TSINO_HAL_INLINE uint8_t groups() const { return groupBitOf(pin) | rest.groups(); }
  TSINO_HAL_INLINE bool haveOwnFlags() const {
    return (externalBitOf(pin) || groupBitOf(pin) & ~rest.groups()) && rest.haveOwnFlags();
  }
  TSINO_HAL_INLINE bool areAsHeld() const { return readPin(pin) == heldLevelOf(pin) && rest.areAsHeld(); }

  TSINO_HAL_INLINE void begin() const {
    flagEdges(pin, true);
    clearEdgeFlag(pin);
    hold(pin, digitalRead(pin));
    rest.begin();
  }

  TSINO_HAL_INLINE void update() const {
    hold(pin, takeEdgeFlag(pin) ? !heldLevelOf(pin) : readPin(pin));
    rest.update();
  }

  uint8_t pin;
  AwaitedPins<Rest...> rest;
};

// A tick that comes while the condition is being tested must not be slept through.
#ifdef TSINO_HAL_CLOCK
static uint8_t testedTick;
TSINO_HAL_INLINE void noteTick() { testedTick = tick(); }
TSINO_HAL_INLINE bool hasTicked() { return testedTick != tick(); }
#else
TSINO_HAL_INLINE void noteTick() {}
TSINO_HAL_INLINE bool hasTicked() { return false; }
#endif

template <class Awaited>
TSINO_HAL_INLINE void sleepFor(const Awaited& awaited) {
  InterruptLock lock;
  const bool isCalm = !wakeful && !hasTicked() && awaited.areAsHeld();
  if (isCalm && lock.wereOn()) sleepWith(awaited.externals(), awaited.groups());
  wakeful = false;
  noteTick();
  awaited.update();
}

// The waits for one pin share their code.
#define TSINO_HAL_PIN_SLEEPER(number, n) \
  TSINO_HAL_SHARED void sleepForPin##number() { sleepFor(AwaitedPins<uint8_t>(number)); }
TSINO_HAL_WAKING(TSINO_HAL_PIN_SLEEPER)

}  // namespace detail

template <class... Pins>
TSINO_HAL_INLINE void holdLevels(Pins... pins) {
  const detail::AwaitedPins<Pins...> awaited{pins...};
  if (!awaited.haveOwnFlags()) return;
  awaited.begin();
  detail::noteTick();
}

template <class Pin, class... Others>
TSINO_HAL_INLINE bool heldLevel(Pin pin, Others... others) {
  const detail::AwaitedPins<Pin, Others...> awaited{pin, others...};
  return awaited.haveOwnFlags() ? detail::heldLevelOf(pin) : digitalRead(pin);
}

template <class... Pins>
TSINO_HAL_INLINE void awaitChange(Pins... pins) {
  const detail::AwaitedPins<Pins...> awaited{pins...};
  if (!awaited.haveOwnFlags()) return;
#define TSINO_HAL_SLEEP_FOR_ONE(number, n) \
  if (sizeof...(pins) == 1 && awaited.pin == number) return detail::sleepForPin##number();
  TSINO_HAL_WAKING(TSINO_HAL_SLEEP_FOR_ONE)
  detail::sleepFor(awaited);
}

}  // namespace hal
