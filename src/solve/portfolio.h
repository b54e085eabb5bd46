// The solver that the planner uses: every question is a race among workers.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "solve/race.h"

namespace smtlink::solve {

class Portfolio : public Solver {
 public:
  struct Settings {
    unsigned cores = 1;
    // If set, the only strategy that decides formulas.
    std::optional<std::string> custom_strategy{};
    // Told the names of the strategies in each race.
    std::function<void(const std::string&)> announce = [](const std::string&) {};
  };

  Portfolio(Workers& workers, Settings settings)
      : workers_(workers), settings_(std::move(settings)) {}

  Outcome decide(const core::Formula& formula, Clock::time_point deadline) override;
  Outcome certify(const core::Formula& formula, Clock::time_point deadline) override;
  std::vector<std::size_t> needed(const core::Formula& formula,
                                  Clock::time_point deadline) override;

 private:
  Outcome race(const core::Formula& formula, const std::vector<Entrant>& entrants,
               Clock::time_point deadline);

  Workers& workers_;
  Settings settings_;
};

}  // namespace smtlink::solve
