// The thread that reads the clock. It shows ACL2 that a long goal is alive, aborts the search when
// :timeout is up, and ends a planner that does not stop.
#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "platform/platform.h"

namespace smtlink::server {

class Watchdog {
 public:
  using Clock = std::chrono::steady_clock;

  // TELL sends a message to ACL2. USAGE is of every process that works on goals.
  Watchdog(std::function<void(const std::string&)> tell, std::function<platform::Usage()> usage);
  ~Watchdog();
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;

  void begin_goal(Clock::duration limit);
  // Nothing more is sent once this returns.
  void end_goal();
  void set_activity(const std::string& activity);
  void set_solvers(const std::string& solvers);
  [[nodiscard]] double share_of_time_used() const;

 private:
  struct Goal {
    Clock::time_point start;
    Clock::duration limit;
    Clock::duration next_report;
    Clock::duration next_heartbeat;
    Clock::time_point last_look = start;
    std::optional<platform::Usage> last_usage{};
    Clock::duration own{};  // Up to the last look.
    std::string activity = "planning";
    std::string solvers{};
  };

  void watch();
  void advance_clock(Goal& goal);
  void check(Goal& goal);

  std::function<void(const std::string&)> tell_;
  std::function<platform::Usage()> usage_;
  mutable std::mutex mutex_;
  std::condition_variable wake_;
  std::optional<Goal> goal_;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace smtlink::server
