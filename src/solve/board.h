// Memory that the planner shares with the helpers, where each shows how much work it has done.
#pragma once

#include <sys/types.h>

#include <atomic>
#include <span>

#include "trusted/supervisor.h"
#include "work/meter.h"

namespace smtlink::solve {

class Board {
 public:
  struct alignas(64) Slot {
    work::Meter meter;
    std::atomic<pid_t> process = 0;  // Set once the worker is sure to die with the supervisor.
  };

  // Make it before the engine forks.
  Board();
  ~Board();
  Board(const Board&) = delete;
  Board& operator=(const Board&) = delete;

  [[nodiscard]] std::span<Slot> slots() const { return slots_; }
  // JOB, for requests that start with the number of the slot that it is to count in.
  [[nodiscard]] trusted::Job counting(trusted::Job job) const;

 private:
  std::span<Slot> slots_;
};

}  // namespace smtlink::solve
