// A thread that shows ACL2 that a long goal is alive, and ends a planner that overruns its time.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "solve/solver.h"

namespace smtlink::server {

class Watchdog {
 public:
  // TELL sends a message to ACL2.
  explicit Watchdog(std::function<void(const std::string&)> tell);
  ~Watchdog();
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;

  void begin_goal(solve::Clock::duration limit);
  // Nothing more is sent once this returns.
  void end_goal();
  void set_activity(const std::string& activity);
  void set_strategies(const std::string& strategies);

 private:
  struct Goal {
    solve::Clock::time_point start;
    solve::Clock::duration limit;
    solve::Clock::duration next_report;
    solve::Clock::duration next_heartbeat;
    std::string activity = "planning";
    std::string strategies{};
  };

  void watch();
  void check(Goal& goal);

  std::function<void(const std::string&)> tell_;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::optional<Goal> goal_;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace smtlink::server
