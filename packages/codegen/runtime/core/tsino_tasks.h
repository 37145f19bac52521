// Waiting. With one task a wait simply blocks; with several, a scheduler says whose turn it is.
// The logic tier's scheduler gives turns in the same order.
#pragma once

#include "tsino_checks.h"

namespace ts {

#if defined(TSINO_TASKS)

// A watcher waits for memory to change, or for what an interrupt announces. A sampler must keep looking.
enum class TaskState : uint8_t { idle = 0, running = 1, sleeping = 2, watching = 4, sampling = 12 };

// Time is counted down, not compared, so the rollover of the clock does not matter.
static uint32_t remaining[TSINO_TASKS];
static TaskState states[TSINO_TASKS];
// Of the tasks that are due at once, the one that has slept longest goes first: this counts the sleeps begun since.
static uint8_t seniority[TSINO_TASKS];
static uint8_t currentTask;
// The next task to ask whether what it watches has happened.
static uint8_t nextWatcher;
static bool someTaskEnded;
// The millisecond up to which `remaining` has been counted down.
static uint16_t countedTo;

TS_SHARED void startTimer(uint32_t milliseconds) {
  const uint16_t uncounted = uint16_t(hal::millis()) - countedTo;
  // The longest waits have no room for that.
  remaining[currentTask] = uint8_t(milliseconds >> 24) == 0xFF ? milliseconds : milliseconds + uncounted;
}

static inline bool timerExpired() {
  return remaining[currentTask] == 0;
}

TS_SHARED void sleep(uint32_t milliseconds) {
  for (uint8_t task = 0; task < TSINO_TASKS; task++) {
    if (seniority[task] <= seniority[currentTask] && task != currentTask) seniority[task]++;
  }
  seniority[currentTask] = 0;
  states[currentTask] = TaskState::sleeping;
  startTimer(milliseconds ? milliseconds : 1);
}

TS_SHARED void watch() {
  states[currentTask] = TaskState::watching;
}

TS_SHARED void sample() {
  states[currentTask] = TaskState::sampling;
}

// Gives the offset of an idle task among `count` from `first`.
static inline uint8_t freeTask(uint8_t first, uint8_t count, Place place) {
  for (uint8_t slot = 0; slot < count; slot++) {
    if (states[first + slot] == TaskState::idle) return slot;
  }
  fault(place);
}

// A new task runs at once, until it first waits. Gives the task that started it.
TS_INLINE uint8_t enterTask(uint8_t task) {
  const uint8_t starter = currentTask;
  currentTask = task;
  states[task] = TaskState::running;
  return starter;
}

TS_SHARED void endTurn(bool ended) {
  if (!ended) return;
  states[currentTask] = TaskState::idle;
  someTaskEnded = true;
}

TS_INLINE void leaveTask(uint8_t starter, bool ended) {
  endTurn(ended);
  currentTask = starter;
}

// Every watcher is asked between any two sleepers, and again if a task ended, so that it sees events in their order.
static inline uint8_t nextTask() {
  for (;;) {
    while (nextWatcher < TSINO_TASKS) {
      currentTask = nextWatcher++;
      if (states[currentTask] >= TaskState::watching) return currentTask;
    }
    nextWatcher = 0;
    if (someTaskEnded) {
      someTaskEnded = false;
      continue;
    }
    for (;;) {
      uint8_t seen = 0;
      bool due = false;
      for (uint8_t task = 0; task < TSINO_TASKS; task++) {
        seen |= uint8_t(states[task]);
        if (states[task] != TaskState::sleeping || remaining[task] != 0) continue;
        if (!due || seniority[task] > seniority[currentTask]) currentTask = task;
        due = true;
      }
      if (due) return currentTask;
      if (seen == uint8_t(TaskState::idle)) hal::finish();
      if (countedTo == uint16_t(hal::millis())) {
        if (seen < uint8_t(TaskState::sampling)) hal::idle();
        break;
      }
      countedTo++;
      for (uint32_t& left : remaining) {
        if (left != 0) left--;
      }
    }
  }
}

#elif defined(TSINO_USES_millis)

TS_SHARED void sleep(uint32_t milliseconds) {
  // Nothing else runs, so no tick can pass unseen.
  for (uint8_t counted = hal::tick();; milliseconds--) {
    while (hal::tick() == counted) hal::idle();
    counted++;
    if (milliseconds <= 1) return;
  }
}

struct Timer {
  uint32_t start;
  uint32_t length;
};

TS_INLINE Timer& timer() {
  static Timer only;
  return only;
}

static inline void startTimer(uint32_t milliseconds) {
  timer() = {hal::millis(), milliseconds};
}

static inline bool timerExpired() {
  return hal::millis() - timer().start >= timer().length;
}

#endif

}  // namespace ts
