// From a pin number to its port bit: one instruction for a constant pin, a table in flash for any other.
#pragma once

#include "tsino_hal_chip.h"

namespace hal {
namespace detail {

// A port is three registers in a row.
enum PortRegister : uint8_t { portInput, portDirection, portOutput };

// `&PINB` is not a constant expression, so the addresses follow the datasheets' register summaries.
TSINO_HAL_INLINE constexpr uint16_t portAddress(char letter) {
#ifdef __AVR_ATmega8__
  return 0x36 - 3 * (letter - 'B');
#else
  return letter <= 'G' ? 0x20 + 3 * (letter - 'A') : letter == 'H' ? 0x100 : 0x103 + 3 * (letter - 'J');
#endif
}

// A pin that the program has not claimed gets an empty mask, so writing to it changes nothing.
#define TSINO_HAL_PORT_OF(number, port, index) pin == number ? portAddress(#port[0]):
#define TSINO_HAL_MASK_OF(number, port, index) pin == number ? 1 << index:
TSINO_HAL_INLINE constexpr uint16_t portOf(__attribute__((unused)) uint8_t pin) {
  return TSINO_PINS(TSINO_HAL_PORT_OF) portAddress('B');
}
TSINO_HAL_INLINE constexpr uint8_t maskOf(__attribute__((unused)) uint8_t pin) {
  return TSINO_PINS(TSINO_HAL_MASK_OF) 0;
}

constexpr uint8_t claimedAtOrAbove(uint8_t pin) { return maskOf(pin) || pin == 99 ? pin : claimedAtOrAbove(pin + 1); }
constexpr uint8_t claimedAtOrBelow(uint8_t pin) { return maskOf(pin) || pin == 0 ? pin : claimedAtOrBelow(pin - 1); }
constexpr uint8_t lastPin = claimedAtOrBelow(99);
constexpr uint8_t firstPin = maskOf(lastPin) ? claimedAtOrAbove(0) : lastPin;
constexpr uint8_t pinCount = lastPin - firstPin + 1;

// Each entry is a mask over the low byte of a port's address.
struct PinTable {
  uint16_t entries[pinCount];
};

template <uint8_t Count, uint8_t... Pins>
struct PinTableBuilder : PinTableBuilder<Count - 1, firstPin + Count - 1, Pins...> {};

template <uint8_t... Pins>
struct PinTableBuilder<0, Pins...> {
  static constexpr PinTable build() { return {{static_cast<uint16_t>(maskOf(Pins) * 256u + portOf(Pins) % 256)...}}; }
};

// The optimiser reads one copy, and leaves it out of the program. The program reads the other.
static constexpr PinTable pinsAtBuildTime = PinTableBuilder<pinCount>::build();
static constexpr PinTable pinsInFlash PROGMEM = pinsAtBuildTime;

TSINO_HAL_INLINE uint8_t maskIn(uint16_t entry) { return entry >> 8; }

TSINO_HAL_INLINE uint16_t addressIn(uint16_t entry, PortRegister which) {
  const uint8_t low = entry + which;
#ifdef PINH
  if (low < portAddress('A')) return 0x100 + low;
#endif
  return low;
}

TSINO_HAL_INLINE uint16_t entryInFlash(uint8_t index) {
  // An offset of one byte is less code than an index of two.
  const uint8_t offset = index * sizeof(uint16_t);
  return pgm_read_word(reinterpret_cast<const uint8_t*>(pinsInFlash.entries) + offset);
}

TSINO_HAL_SHARED void writeAnyPin(uint8_t pin, PortRegister which, bool set) {
  const uint8_t index = pin - firstPin;
  if (index >= pinCount) return;
  const uint16_t entry = entryInFlash(index);
  InterruptLock lock;
  volatile uint8_t& target = _SFR_MEM8(addressIn(entry, which));
  uint8_t bits = target | maskIn(entry);
  if (!set) bits ^= maskIn(entry);
  target = bits;
}

TSINO_HAL_SHARED bool readAnyPin(uint8_t pin) {
  const uint8_t index = pin - firstPin;
  if (index >= pinCount) return false;
  const uint16_t entry = entryInFlash(index);
  return _SFR_MEM8(addressIn(entry, portInput)) & maskIn(entry);
}

TSINO_HAL_INLINE void writePin(uint8_t pin, PortRegister which, bool set) {
  if (!__builtin_constant_p(pin)) return writeAnyPin(pin, which, set);
  const uint8_t index = pin - firstPin;
  if (index >= pinCount) return;
  const uint16_t entry = pinsAtBuildTime.entries[index];
  const uint16_t address = addressIn(entry, which);
  if (address < 0x40) return writeBits(_SFR_MEM8(address), maskIn(entry), set);
  // Beyond the reach of sbi and cbi, a write is a load and a store.
  InterruptLock lock;
  writeBits(_SFR_MEM8(address), maskIn(entry), set);
}

TSINO_HAL_INLINE bool readPin(uint8_t pin) {
  if (!__builtin_constant_p(pin)) return readAnyPin(pin);
  const uint8_t index = pin - firstPin;
  if (index >= pinCount) return false;
  const uint16_t entry = pinsAtBuildTime.entries[index];
  return _SFR_MEM8(addressIn(entry, portInput)) & maskIn(entry);
}

}  // namespace detail
}  // namespace hal
