// The record of each watched pin's edges.
#pragma once

#include "tsino_hal_api.h"

namespace hal {
namespace detail {

// Edges alternate, so two counters tell all: an odd count is a high level. The interrupt writes one and the task the
// other, so neither needs a lock.
class EdgeLog {
 public:
  TSINO_HAL_INLINE void reset(bool high) {
    recorded = high;
    taken = high;
  }

  TSINO_HAL_INLINE bool pending() const { return recorded != taken; }

  TSINO_HAL_INLINE bool take() {
    const uint8_t count = taken + pending();
    taken = count;
    return count & 1;
  }

  // The pin may have changed.
  TSINO_HAL_INLINE void sample(bool high) {
    if (differs(high)) add(1);
  }

  // The pin has changed, so the old level means a pulse that is already over. If the interrupt is due `again`, the
  // level may belong to a later edge, which is left to that run.
  TSINO_HAL_INLINE void changed(bool high, bool again) { add(again || differs(high) ? 1 : 2); }

 private:
  static constexpr uint8_t capacity = 252;

  TSINO_HAL_INLINE bool differs(bool high) const { return (recorded ^ high) & 1; }

  // A full log drops a whole pulse, which keeps the last level right.
  TSINO_HAL_INLINE void add(uint8_t edges) {
    const uint8_t count = recorded + edges;
    recorded = static_cast<uint8_t>(count - taken) > capacity ? count - 2 : count;
    stayAwake();
  }

  volatile uint8_t recorded;
  volatile uint8_t taken;
};

#define TSINO_HAL_WATCHED(X) TSINO_EXTERNAL_INTERRUPTS(X) TSINO_PIN_CHANGES(X)

#define TSINO_HAL_EDGE_SLOT(number, interrupt) edgeSlot##number,
enum : uint8_t { TSINO_HAL_WATCHED(TSINO_HAL_EDGE_SLOT) edgeSlots };
static EdgeLog edgeLogs[edgeSlots];

TSINO_HAL_INLINE EdgeLog& findEdges(uint8_t pin) {
#define TSINO_HAL_EDGES_OF(number, interrupt) \
  if (pin == number) return edgeLogs[edgeSlot##number];
  TSINO_HAL_WATCHED(TSINO_HAL_EDGES_OF)
  return edgeLogs[0];
}

TSINO_HAL_SHARED EdgeLog& findAnyEdges(uint8_t pin) { return findEdges(pin); }

TSINO_HAL_INLINE EdgeLog& edgesOf(uint8_t pin) {
  return __builtin_constant_p(pin) ? findEdges(pin) : findAnyEdges(pin);
}

}  // namespace detail

TSINO_HAL_INLINE bool edgePending(uint8_t pin) { return detail::edgesOf(pin).pending(); }
TSINO_HAL_INLINE bool takeEdge(uint8_t pin) { return detail::edgesOf(pin).take(); }

}  // namespace hal
