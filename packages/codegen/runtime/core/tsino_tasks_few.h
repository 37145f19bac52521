// The scheduler for a few tasks. It looks at every one of them each time, which takes the least code and RAM.
#pragma once

#include "tsino_checks.h"

namespace ts {

// A watcher waits for a condition, and has a turn whenever that may have changed.
enum class TaskState : uint8_t { idle, running, sleeping, watching };

// Time is counted down, not compared, so the rollover of the clock does not matter.
static uint32_t remaining[TSINO_TASKS];
static TaskState states[TSINO_TASKS];
// Of the tasks that are due at once, the one that has slept longest goes first: this counts the sleeps begun since.
static uint8_t seniority[TSINO_TASKS];
static uint8_t currentTask;
// The next task to ask whether what it watches has happened.
static uint8_t nextWatcher;
static bool someTaskEnded;
// No timer and no task has ended since the last search for a due sleeper found none.
static bool nothingIsDue;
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
  if (milliseconds == 0) milliseconds++;
  startTimer(milliseconds);
}

TS_SHARED void watch() {
  states[currentTask] = TaskState::watching;
}

// Watches something that no interrupt announces.
TS_SHARED void sample() {
  hal::stayAwake();
  watch();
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

// Of the sleepers that are due, makes the senior one current. Ends the program if no task is left.
TS_INLINE bool findDueSleeper() {
  uint8_t seen = 0;
  bool due = false;
  for (uint8_t task = 0; task < TSINO_TASKS; task++) {
    seen |= uint8_t(states[task]);
    if (states[task] != TaskState::sleeping || remaining[task] != 0) continue;
    if (!due || seniority[task] > seniority[currentTask]) currentTask = task;
    due = true;
  }
  if (seen == uint8_t(TaskState::idle)) hal::finish();
  return due;
}

TS_INLINE void countMillisecond() {
  countedTo++;
  for (uint32_t& left : remaining) {
    if (left == 0 || --left != 0) continue;
    nothingIsDue = false;
    // The timer may be a watcher's.
    hal::stayAwake();
  }
}

// Every watcher is asked between any two sleepers, and again if a task ended, so that it sees events in their order.
static inline uint8_t nextTask() {
  for (;;) {
    while (nextWatcher < TSINO_TASKS) {
      currentTask = nextWatcher++;
      if (states[currentTask] == TaskState::watching) return currentTask;
    }
    nextWatcher = 0;
    if (someTaskEnded) {
      someTaskEnded = false;
      nothingIsDue = false;
      continue;
    }
    for (;; countMillisecond()) {
      if (!nothingIsDue && findDueSleeper()) return currentTask;
      nothingIsDue = true;
      if (countedTo == uint16_t(hal::millis())) break;
    }
    hal::doze(uint8_t(countedTo));
  }
}

}  // namespace ts
