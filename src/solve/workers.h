// The planner's process has one line to the supervisor, and reaches ACL2 and the workers by it.
//
// What Z3 finds, and at what cost, depends on what its process did before. So each goal starts with
// new processes, and only work decides which of them take a second job.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "platform/platform.h"
#include "solve/board.h"
#include "trusted/channel.h"

namespace smtlink::solve {

enum class Role : std::uint8_t {
  kLeader,     // The first run of Z3 in each race.
  kCertifier,  // The search for a certificate.
  kGuest,      // Any other helper. It does one job.
  kRefuter,    // Trusted code, which is not counted and is never paused.
};

class Workers {
 public:
  using Id = std::uint64_t;

  Workers(trusted::Channel& supervisor, const Board& board);

  // Any thread may call these two.
  void tell_acl2(const std::string& text);
  // Of all the workers that there have been.
  [[nodiscard]] platform::Usage usage() const;
  // Nothing once ACL2 has gone.
  std::optional<std::string> hear_acl2();

  // MEGABYTES is for the workers and the planner's growth together. Zero means no cap.
  void begin_goal(std::size_t megabytes);
  // Ends the goal's processes, and readies some for the next.
  void end_goal();

  Id start(Role role, const std::string& request);
  void set_running(Id id, bool running);
  void stop(Id id);
  // The worker takes its role's next job if this one costs at most ALLOWANCE. Otherwise it ends.
  void release(Id id, Work allowance);

  // Takes in the replies that come within PATIENCE, and returns as soon as there is one.
  void listen(std::chrono::milliseconds patience);
  // Null until the job has ended.
  [[nodiscard]] const std::string* reply(Id id) const;
  [[nodiscard]] Work spent(Id id) const;
  [[nodiscard]] std::chrono::nanoseconds processor_time(Id id) const;
  // Whether its job has taken far more processor time than its work accounts for.
  [[nodiscard]] bool is_hung(Id id) const;

 private:
  struct Worker {
    Role role = Role::kGuest;
    Board::Slot* slot = nullptr;
    bool wanted = true;  // To be running.
    bool paused = false;
    bool alive = true;   // It can take a job.
    bool ended = false;  // The supervisor has said so.
    std::optional<std::string> reply{};
    std::chrono::nanoseconds time_before_job{};
  };

  void send(const std::string& line);
  Id spawn(Role role);
  std::optional<Id> take_released(Role role);
  std::optional<Id> take_spare();
  void signal_as_wanted(Id id, Worker& worker);
  void note_reply(std::string_view line);
  void enforce_memory_cap();

  trusted::Channel& supervisor_;
  const Board& board_;
  std::mutex sending_;
  mutable std::mutex accounting_;  // For the next two.
  platform::Usage usage_of_stopped_;
  std::set<const Board::Slot*> in_use_;
  std::map<Id, Worker> workers_;
  std::map<Id, Board::Slot*> dying_;  // A process may write to its slot until it has ended.
  std::vector<Board::Slot*> free_slots_;
  std::map<Role, Id> released_;
  std::deque<Id> spares_;  // Oldest first, since the newest may not have started yet.
  Id next_ = 0;
  std::size_t megabytes_ = 0;
  std::size_t planner_bytes_ = 0;  // As the goal began.
  std::chrono::steady_clock::time_point next_memory_check_;
};

}  // namespace smtlink::solve
