// The scheduler for many tasks. A switch and an idle millisecond take the same time however many of them sleep.
#pragma once

#include "tsino_checks.h"

namespace ts {

// A watcher waits for a condition, and has a turn whenever that may have changed.
enum class TaskState : uint8_t { idle, running, sleeping, watching };

struct Task {
  Task* nextTimer;
  // Only ever compared for equality, so the rollover of the clock does not matter.
  uint32_t deadline;
  // Which of `timerLists` it is in, counted from one.
  uint8_t timerList;
  TaskState state;
  uint8_t number;
  bool isAmongWatchers;
  uint8_t nextWatcher;
};

constexpr uint8_t powerOfTwoUpTo(uint8_t limit) { return limit < 2 ? 1 : uint8_t(2 * powerOfTwoUpTo(limit / 2)); }
constexpr uint8_t runningListCount = powerOfTwoUpTo(TSINO_TASKS);
constexpr uint8_t noList = 0, dueList = 1, firstRunningList = 2;

static Task tasks[TSINO_TASKS];
static Task* current;
static uint8_t currentTask;
static uint8_t liveTasks;
static bool someTaskEnded;
// The millisecond up to which timers have been run out.
static uint32_t timersCountedTo;
// First the sleepers that are due, oldest first. Then the running timers, newest first, sorted into lists by the low
// bits of their deadlines, so that a millisecond need look at only one.
static Task* timerLists[1 + runningListCount];
// The watchers in the order of their numbers, linked by number plus one. A round drops those that no longer watch.
static uint8_t firstWatcher;
// The link to the next watcher to ask, or null between rounds.
static uint8_t* roundLink;

TS_INLINE Task*& headOf(uint8_t list) {
  return timerLists[uint8_t(list - 1)];
}

TS_INLINE uint8_t runningListOf(uint32_t deadline) {
  return uint8_t(firstRunningList + uint8_t(deadline) % runningListCount);
}

TS_INLINE void addTo(uint8_t list, Task& task) {
  task.timerList = list;
  task.nextTimer = headOf(list);
  headOf(list) = &task;
}

// A timer is left running when its wait ends early, or when a new run takes its task's place.
TS_INLINE void stopTimer(Task& task) {
  if (task.timerList == noList) return;
  Task** link = &headOf(task.timerList);
  while (*link != &task) link = &(*link)->nextTimer;
  *link = task.nextTimer;
  task.timerList = noList;
}

TS_SHARED void startTimer(uint32_t milliseconds) {
  Task& task = *current;
  stopTimer(task);
  if (milliseconds == 0) return;
  // The longest waits have no room for the time that the scheduler has yet to count.
  task.deadline = milliseconds + (uint8_t(milliseconds >> 24) == 0xFF ? timersCountedTo : hal::millis());
  addTo(runningListOf(task.deadline), task);
}

static inline bool timerExpired() {
  return current->timerList == noList;
}

TS_SHARED void sleep(uint32_t milliseconds) {
  current->state = TaskState::sleeping;
  if (milliseconds == 0) return startTimer(1);
  startTimer(milliseconds);
}

TS_INLINE Task& watcherAt(uint8_t link) {
  return tasks[uint8_t(link - 1)];
}

TS_SHARED void watch() {
  Task& task = *current;
  task.state = TaskState::watching;
  if (task.isAmongWatchers) return;
  task.isAmongWatchers = true;
  uint8_t* link = &firstWatcher;
  while (*link != 0 && *link <= task.number) link = &watcherAt(*link).nextWatcher;
  task.nextWatcher = *link;
  *link = uint8_t(task.number + 1);
}

// Watches something that no interrupt announces.
TS_SHARED void sample() {
  hal::stayAwake();
  watch();
}

// Gives the offset of an idle task among `count` from `first`.
static inline uint8_t freeTask(uint8_t first, uint8_t count, Place place) {
  for (uint8_t slot = 0; slot < count; slot++) {
    if (tasks[first + slot].state == TaskState::idle) return slot;
  }
  fault(place);
}

TS_SHARED void makeCurrent(uint8_t number) {
  currentTask = number;
  current = &tasks[number];
}

// A new task runs at once, until it first waits. Gives the task that started it.
TS_SHARED uint8_t enterTask(uint8_t number) {
  const uint8_t starter = currentTask;
  makeCurrent(number);
  Task& task = *current;
  if (task.state == TaskState::idle) liveTasks++;
  task.state = TaskState::running;
  task.number = number;
  return starter;
}

TS_SHARED void endTurn(bool ended) {
  if (!ended) return;
  Task& task = *current;
  if (task.state != TaskState::idle) liveTasks--;
  task.state = TaskState::idle;
  someTaskEnded = true;
}

TS_INLINE void leaveTask(uint8_t starter, bool ended) {
  endTurn(ended);
  makeCurrent(starter);
}

// Goes on with the round of watchers. Gives null at its end.
TS_INLINE Task* findWatcher() {
  uint8_t* const link = roundLink ? roundLink : &firstWatcher;
  while (*link != 0) {
    Task& task = watcherAt(*link);
    if (task.state == TaskState::watching) {
      roundLink = &task.nextWatcher;
      return &task;
    }
    task.isAmongWatchers = false;
    *link = task.nextWatcher;
  }
  roundLink = nullptr;
  return nullptr;
}

// Moving sleepers from one list to the other turns their order round.
TS_SHARED void runOutTimers(Task** link) {
  for (Task* task; (task = *link) != nullptr;) {
    if (task->deadline != timersCountedTo) {
      link = &task->nextTimer;
      continue;
    }
    *link = task->nextTimer;
    task->timerList = noList;
    if (task->state == TaskState::sleeping) {
      addTo(dueList, *task);
    } else {
      hal::stayAwake();
    }
  }
}

// Most milliseconds end no timer, and a deadline's low byte tells so.
TS_INLINE void countTo(uint32_t now) {
  timersCountedTo = now;
  Task*& head = headOf(runningListOf(now));
  for (const Task* task = head; task; task = task->nextTimer) {
    if (uint8_t(task->deadline) == uint8_t(now)) return runOutTimers(&head);
  }
}

// Lets time pass until a sleeper is due. Gives null if the watchers must be asked first.
TS_INLINE Task* awaitSleeper() {
  // After a turn the clock may be far ahead. Once the count has caught up, the clock's low byte tells.
  bool caughtUp = false;
  for (uint32_t now = timersCountedTo;; countTo(++now)) {
    while (Task* task = headOf(dueList)) {
      headOf(dueList) = task->nextTimer;
      task->timerList = noList;
      // A new run may have taken its place.
      if (task->state == TaskState::sleeping) return task;
    }
    if (!caughtUp && hal::millis() != now) continue;
    caughtUp = true;
    do {
      hal::doze(uint8_t(now));
      if (firstWatcher != 0) return nullptr;
    } while (hal::tick() == uint8_t(now));
  }
}

// Every watcher is asked between any two sleepers, and again if a task ended, so that it sees events in their order.
static inline uint8_t nextTask() {
  Task* task;
  while (!(task = findWatcher())) {
    if (someTaskEnded) {
      someTaskEnded = false;
      continue;
    }
    if (liveTasks == 0) hal::finish();
    if ((task = awaitSleeper())) break;
  }
  current = task;
  return currentTask = task->number;
}

}  // namespace ts
