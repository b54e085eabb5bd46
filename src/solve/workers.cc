#include "solve/workers.h"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <ctime>
#include <stdexcept>
#include <utility>

#include "platform/platform.h"
#include "tuning/tuning.h"
#include "work/budget.h"

namespace smtlink::solve {
namespace {

using std::chrono::milliseconds;
using std::chrono::nanoseconds;

constexpr milliseconds kBetweenMemoryChecks(40);
constexpr std::size_t kSpareWorkers = 2;

nanoseconds processor_time_of(pid_t process) {
  clockid_t clock{};
  timespec time{};
  if (process == 0 || clock_getcpuclockid(process, &clock) != 0) return {};
  clock_gettime(clock, &time);
  return std::chrono::seconds(time.tv_sec) + nanoseconds(time.tv_nsec);
}

std::size_t bytes_beyond(pid_t process, std::size_t base) {
  return std::max(platform::host.resident_data(process), base) - base;
}

}  // namespace

Workers::Workers(trusted::Channel& supervisor, const Board& board)
    : supervisor_(supervisor), board_(board) {
  for (Board::Slot& slot : board_.slots()) free_slots_.push_back(&slot);
}

void Workers::send(const std::string& line) {
  const std::lock_guard lock(sending_);
  supervisor_.send(line);
}

void Workers::tell_acl2(const std::string& text) { send("says " + text); }

platform::Usage Workers::usage() const {
  const std::lock_guard lock(accounting_);
  platform::Usage total = usage_of_stopped_;
  for (const Board::Slot* slot : in_use_) total += platform::host.usage(slot->process);
  return total;
}

std::optional<std::string> Workers::hear_acl2() {
  while (const std::optional<std::string> line = supervisor_.read_line()) {
    if (line->starts_with("acl2 ")) return line->substr(5);
    note_reply(*line);
  }
  return std::nullopt;
}

void Workers::begin_goal(std::size_t megabytes) {
  if (std::exchange(megabytes_, megabytes) != megabytes) {
    for (const Id spare : std::exchange(spares_, {})) stop(spare);
  }
  planner_bytes_ = platform::host.resident_data(getpid());
  next_memory_check_ = std::chrono::steady_clock::now() + kBetweenMemoryChecks;
}

void Workers::end_goal() {
  while (spares_.size() < kSpareWorkers) spares_.push_back(spawn(Role::kGuest));
  for (const auto& entry : std::exchange(released_, {})) stop(entry.second);
}

Workers::Id Workers::spawn(Role role) {
  while (free_slots_.empty()) listen(kBetweenMemoryChecks);
  Board::Slot* slot = free_slots_.back();
  free_slots_.pop_back();
  slot->process = 0;
  {
    const std::lock_guard lock(accounting_);
    in_use_.insert(slot);
  }
  send(fmt::format("{} {} {}", role == Role::kRefuter ? "refuter" : "helper", next_, megabytes_));
  workers_.emplace(next_, Worker{role, slot});
  return next_++;
}

std::optional<Workers::Id> Workers::take_released(Role role) {
  const auto entry = released_.extract(role);
  if (!entry) return std::nullopt;
  const Id id = entry.mapped();
  const Worker& worker = workers_.at(id);
  const auto is_within_allowance = [&] { return spent(id) <= worker.slot->meter.limit; };
  while (!worker.reply && is_within_allowance() && !is_hung(id) && !Budget::is_aborted())
    listen(milliseconds(1));
  if (worker.reply && worker.alive && is_within_allowance()) return id;
  stop(id);
  return std::nullopt;
}

// One may have died while idle, through no fault of this goal.
std::optional<Workers::Id> Workers::take_spare() {
  if (!spares_.empty()) listen({});
  while (!spares_.empty()) {
    const Id id = spares_.front();
    spares_.pop_front();
    if (workers_.at(id).alive) return id;
    stop(id);
  }
  return std::nullopt;
}

Workers::Id Workers::start(Role role, const std::string& request) {
  std::optional<Id> ready = take_released(role);
  if (!ready && role != Role::kRefuter) ready = take_spare();
  const Id id = ready ? *ready : spawn(role);
  Worker& worker = workers_.at(id);
  worker.role = role;
  worker.reply.reset();
  worker.time_before_job = processor_time_of(worker.slot->process);
  worker.slot->meter.spent = 0;
  worker.slot->meter.limit = kEndless;
  const std::string slot =
      role == Role::kRefuter ? "" : fmt::format("{} ", worker.slot - board_.slots().data());
  send(fmt::format("work {} {}{}", id, slot, request));
  return id;
}

// A process that is stopped before it has asked to die with its parent would outlive the engine.
void Workers::signal_as_wanted(Id id, Worker& worker) {
  if (worker.wanted != worker.paused || worker.slot->process == 0) return;
  worker.paused = !worker.wanted;
  send(fmt::format("signal {} {}", id, worker.paused ? SIGSTOP : SIGCONT));
}

void Workers::set_running(Id id, bool running) {
  Worker& worker = workers_.at(id);
  worker.wanted = running;
  signal_as_wanted(id, worker);
}

void Workers::stop(Id id) {
  const auto entry = workers_.extract(id);
  {
    const std::lock_guard lock(accounting_);
    usage_of_stopped_ += platform::host.usage(entry.mapped().slot->process);
    in_use_.erase(entry.mapped().slot);
  }
  if (entry.mapped().ended) return free_slots_.push_back(entry.mapped().slot);
  dying_[id] = entry.mapped().slot;
  send(fmt::format("signal {} {}", id, SIGKILL));
}

void Workers::release(Id id, Work allowance) {
  const Worker& worker = workers_.at(id);
  if (const auto earlier = released_.extract(worker.role)) stop(earlier.mapped());
  if (spent(id) > allowance) return stop(id);
  worker.slot->meter.limit = allowance;
  set_running(id, true);
  released_[worker.role] = id;
}

void Workers::note_reply(std::string_view line) {
  const std::string name = trusted::take_word(line);
  if (name == "acl2") throw std::runtime_error("ACL2 spoke out of turn");
  const Id id = std::stoull(name);
  const bool ended = line.starts_with("ended");
  if (ended && dying_.contains(id)) free_slots_.push_back(dying_.extract(id).mapped());
  const auto found = workers_.find(id);
  if (found == workers_.end()) return;
  Worker& worker = found->second;
  worker.alive = worker.alive && !ended && !line.starts_with("failed");
  worker.ended = worker.ended || ended;
  if (!worker.reply) worker.reply = line;
}

void Workers::listen(milliseconds patience) {
  bool heard = false;
  const auto take_lines = [&] {
    while (const std::optional<std::string> line = supervisor_.take_line()) {
      note_reply(*line);
      heard = true;
    }
  };
  take_lines();
  pollfd event{supervisor_.input, POLLIN, 0};
  const milliseconds wait = heard ? milliseconds() : std::min(patience, kBetweenMemoryChecks);
  if (poll(&event, 1, static_cast<int>(wait.count())) > 0 && !supervisor_.fill())
    throw std::runtime_error("the supervisor has ended");
  take_lines();
  for (auto& [id, worker] : workers_) signal_as_wanted(id, worker);
  enforce_memory_cap();
}

void Workers::enforce_memory_cap() {
  const auto now = std::chrono::steady_clock::now();
  if (megabytes_ == 0 || now < next_memory_check_) return;
  next_memory_check_ = now + kBetweenMemoryChecks;
  const std::size_t inherited = platform::host.resident_data(getppid());
  std::size_t total = bytes_beyond(getpid(), planner_bytes_);
  std::pair<std::size_t, Id> largest;
  for (const auto& [id, worker] : workers_) {
    if (!worker.alive || worker.slot->process == 0) continue;
    const std::size_t bytes = bytes_beyond(worker.slot->process, inherited);
    total += bytes;
    if (!worker.reply) largest = std::max(largest, {bytes, id});
  }
  if (total <= megabytes_ << 20U || largest.first == 0) return;
  send(fmt::format("signal {} {}", largest.second, SIGKILL));
  note_reply(fmt::format("{} failed out of memory", largest.second));
}

const std::string* Workers::reply(Id id) const {
  const std::optional<std::string>& text = workers_.at(id).reply;
  return text ? &*text : nullptr;
}

Work Workers::spent(Id id) const { return workers_.at(id).slot->meter.spent; }

nanoseconds Workers::processor_time(Id id) const {
  const Worker& worker = workers_.at(id);
  return std::max(processor_time_of(worker.slot->process) - worker.time_before_job, nanoseconds());
}

bool Workers::is_hung(Id id) const {
  const nanoseconds expected = milliseconds(spent(id) / kUnit);
  return processor_time(id) > tuning::kShortestHang + tuning::kHangFactor * expected;
}

}  // namespace smtlink::solve
