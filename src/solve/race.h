// Runs several solvers on one formula. None is best on every formula, and the wrong one may never
// finish, so they take turns in rounds of work that grow with the race.
//
// The rounds are those of an imagined machine with two cores. The real processes run ahead of it
// as far as the real cores allow, but a reply is heard only when the rounds reach its cost. So the
// machine and its load change how long a race takes, and not who wins.
#pragma once

#include <functional>
#include <list>
#include <optional>
#include <string>
#include <vector>

#include "solve/workers.h"
#include "work/budget.h"
#include "work/profile.h"

namespace smtlink::solve {

enum class Task : std::uint8_t { kRun, kCertify, kSplit, kProbe, kExamine, kCustom, kTrim };

struct Entrant {
  Task task = Task::kRun;
  std::string strategy;
  std::string description;  // For the user.
  bool relaxed = false;     // It reads integer variables as reals.
  double share = 1;
  Work delay = 0;  // It stays out for this much of the race, unless nothing else is running.
};

// Where races are run.
struct Track {
  Workers& workers;
  unsigned cores = 1;
  work::Profile* profile = nullptr;
};

class Race {
 public:
  struct Result {
    Entrant entrant;
    std::string reply;
  };

  Race(Track track, std::string formula, const std::vector<Entrant>& entrants);
  ~Race();
  Race(const Race&) = delete;
  Race& operator=(const Race&) = delete;

  // The next entrant to finish. Nothing if the budget is spent first, or none is left. The caller
  // promises that for the next CERTAIN of work, no other reply would keep it from a certificate.
  std::optional<Result> next(Budget budget, Work certain = 0);
  void enter(const Entrant& entrant);
  void withdraw(const std::function<bool(const Entrant&)>& unwanted);
  // Ends the delay of the entrants with this task.
  void hasten(Task task);
  [[nodiscard]] bool has(Task task) const;
  // Stops every worker until the next call of `next`.
  void pause();

  [[nodiscard]] std::vector<Entrant> entrants() const;
  [[nodiscard]] bool is_over() const { return lanes_.empty(); }
  // Whether it has dropped a solver that hung.
  [[nodiscard]] bool had_a_hang() const { return had_a_hang_; }

 private:
  struct Lane {
    Entrant entrant;
    Role role;
    std::optional<Workers::Id> worker{};
    Work used = 0;      // In the rounds so far. The worker may be further on.
    bool hung = false;  // Its worker is gone, but it keeps its turns, so that the others' stay.
    std::chrono::steady_clock::time_point began{};
  };
  using Lanes = std::vector<Lane*>;

  Lanes in_turn();
  [[nodiscard]] Work round_length() const;
  void start(Lane& lane);
  [[nodiscard]] const std::string* reply_of(const Lane& lane) const;
  [[nodiscard]] Work lead_of(const Lane& lane) const;
  void run_workers(const Lanes& behind, const Lanes& order);
  std::optional<Result> run_round(Work most, Work certain);
  void advance(const Lanes& running, Work work);
  Result finish(Lane& lane);
  void retire(Lane& lane, std::string_view outcome);
  void interrupt(Lane& lane, std::string_view outcome);

  Track track_;
  std::string formula_;
  std::list<Lane> lanes_;
  std::vector<Workers::Id> regulars_;  // The leader and the certifier, which outlast the race.
  Work elapsed_ = 0;
  bool had_a_hang_ = false;
};

}  // namespace smtlink::solve
