#include "server/watchdog.h"

#include <fmt/format.h>
#include <unistd.h>

#include <utility>

#include "server/own_time.h"
#include "wire/text.h"
#include "work/budget.h"

namespace smtlink::server {
namespace {

using Clock = Watchdog::Clock;
using std::chrono::milliseconds;
using std::chrono::seconds;

constexpr Clock::duration kTick = milliseconds(100);
constexpr Clock::duration kShortestTick = milliseconds(20);
constexpr Clock::duration kOverrun = milliseconds(700);
constexpr Clock::duration kFirstReport = seconds(2);
constexpr Clock::duration kLongestSilence = seconds(30);
// Well within the patience of books/trust/pipe-raw.lsp.
constexpr Clock::duration kHeartbeat = seconds(1);

// Symbols are interned in a table that is not this thread's to touch, so this builds only text.
std::string message(std::string_view keyword, const std::string& line) {
  return fmt::format("(:{} ({}))", keyword, wire::print(Value::string(line)));
}

}  // namespace

Watchdog::Watchdog(std::function<void(const std::string&)> tell,
                   std::function<platform::Usage()> usage)
    : tell_(std::move(tell)), usage_(std::move(usage)), thread_([this] { watch(); }) {}

Watchdog::~Watchdog() {
  {
    const std::lock_guard lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

void Watchdog::begin_goal(Clock::duration limit) {
  const std::lock_guard lock(mutex_);
  goal_ = Goal{Clock::now(), limit, kFirstReport, kHeartbeat};
}

void Watchdog::end_goal() {
  const std::lock_guard lock(mutex_);
  goal_.reset();
  Budget::set_aborted(false);
}

void Watchdog::set_activity(const std::string& activity) {
  const std::lock_guard lock(mutex_);
  if (!goal_) return;
  goal_->activity = activity;
  goal_->solvers.clear();
}

void Watchdog::set_solvers(const std::string& solvers) {
  const std::lock_guard lock(mutex_);
  if (goal_) goal_->solvers = " (" + solvers + ")";
}

double Watchdog::share_of_time_used() const {
  const std::lock_guard lock(mutex_);
  return goal_ ? std::chrono::duration<double>(goal_->own) / goal_->limit : 0;
}

void Watchdog::watch() {
  std::unique_lock lock(mutex_);
  const auto tick = [&] {
    return goal_ ? std::clamp(goal_->limit - goal_->own, kShortestTick, kTick) : kTick;
  };
  while (!wake_.wait_for(lock, tick(), [&] { return stopping_; })) {
    if (goal_) check(*goal_);
  }
}

// Most goals end before the first look, so that is when the usage is first read.
void Watchdog::advance_clock(Goal& goal) {
  const Clock::time_point now = Clock::now();
  const platform::Usage usage = usage_();
  if (const auto last = std::exchange(goal.last_usage, usage)) {
    goal.own += own_time(now - goal.last_look,
                         {usage.running - last->running, usage.waiting - last->waiting});
  } else {
    goal.own = std::min(now - goal.start, kTick) / 2;
  }
  goal.last_look = now;
}

void Watchdog::check(Goal& goal) {
  const Clock::duration elapsed = Clock::now() - goal.start;
  advance_clock(goal);
  if (goal.own >= goal.limit) Budget::set_aborted(true);
  if (goal.own > goal.limit + kOverrun) {
    tell_(message("FAILURE",
                  fmt::format("Smtlink: unknown. The time ran out while {}. Try a larger :timeout, "
                              "or keep some functions closed.",
                              goal.activity)));
    _exit(0);
  }
  if (elapsed >= goal.next_report) {
    tell_(message("PROGRESS", fmt::format("Smtlink, after {} s: {}{}", elapsed / seconds(1),
                                          goal.activity, goal.solvers)));
    goal.next_report += std::min(goal.next_report, kLongestSilence);
  } else if (elapsed >= goal.next_heartbeat) {
    tell_("(:PROGRESS NIL)");
    goal.next_heartbeat = elapsed + kHeartbeat;
  }
}

}  // namespace smtlink::server
