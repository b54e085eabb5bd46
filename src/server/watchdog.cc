#include "server/watchdog.h"

#include <fmt/format.h>
#include <unistd.h>

#include <utility>

#include "wire/text.h"

namespace smtlink::server {
namespace {

using solve::Clock;
using std::chrono::milliseconds;
using std::chrono::seconds;

constexpr Clock::duration kTick = milliseconds(200);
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

Watchdog::Watchdog(std::function<void(const std::string&)> tell)
    : tell_(std::move(tell)), thread_([this] { watch(); }) {}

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
}

void Watchdog::set_activity(const std::string& activity) {
  const std::lock_guard lock(mutex_);
  if (!goal_) return;
  goal_->activity = activity;
  goal_->strategies.clear();
}

void Watchdog::set_strategies(const std::string& strategies) {
  const std::lock_guard lock(mutex_);
  if (goal_) goal_->strategies = " (" + strategies + ")";
}

void Watchdog::watch() {
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, kTick, [&] { return stopping_; })) {
    if (goal_) check(*goal_);
  }
}

void Watchdog::check(Goal& goal) {
  const Clock::duration elapsed = Clock::now() - goal.start;
  if (elapsed > goal.limit + kOverrun) {
    tell_(message("FAILURE",
                  fmt::format("Smtlink: unknown. The time ran out while {}. Try a larger :timeout, "
                              "or keep some functions closed.",
                              goal.activity)));
    _exit(0);
  }
  if (elapsed >= goal.next_report) {
    tell_(message("PROGRESS", fmt::format("Smtlink, after {} s: {}{}", elapsed / seconds(1),
                                          goal.activity, goal.strategies)));
    goal.next_report += std::min(goal.next_report, kLongestSilence);
  } else if (elapsed >= goal.next_heartbeat) {
    tell_("(:PROGRESS NIL)");
    goal.next_heartbeat = elapsed + kHeartbeat;
  }
}

}  // namespace smtlink::server
