// The solver that the planner uses: every question is a race among workers.
#pragma once

#include <functional>
#include <list>
#include <string>

#include "solve/race.h"

namespace smtlink::solve {

class Portfolio : public Solver {
 public:
  struct Settings {
    unsigned cores = 1;
    Clock::time_point deadline = Clock::time_point::max();  // Of the whole goal.
    Value custom{};  // Unless NIL, the configuration of the only solver that decides formulas.
    // Told the names of the strategies in each race.
    std::function<void(const std::string&)> announce = [](const std::string&) {};
  };

  Portfolio(Workers& workers, Settings settings)
      : workers_(workers), settings_(std::move(settings)) {}

  void describe_variables(const std::function<std::string()>& comments) override;
  Outcome decide(const core::Formula& formula, Clock::time_point deadline) override;
  Outcome certify(const core::Formula& formula, Clock::time_point deadline) override;
  std::vector<std::size_t> needed(const core::Formula& formula,
                                  Clock::time_point deadline) override;

  void hurry(bool hurried) override { hurried_ = hurried; }

 private:
  bool hurried_ = false;
  Outcome finish(Race& race, const core::Formula& formula, Clock::time_point deadline) const;

  Workers& workers_;
  Settings settings_;
  std::string comments_;
  // Races that ran out of time, oldest first. The planner often comes back with more.
  std::list<Race> suspended_;
};

}  // namespace smtlink::solve
