// The solver that the planner uses: every question is a race among workers.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "solve/contest.h"
#include "solve/entrants.h"

namespace smtlink::solve {

class Portfolio {
 public:
  struct Settings {
    Value custom{};  // Unless NIL, the configuration of the only solver that decides formulas.
    // Told the names of the solvers in each race.
    std::function<void(const std::string&)> announce = [](const std::string&) {};
  };

  Portfolio(Track track, Settings settings) : track_(track), settings_(std::move(settings)) {}

  // For a formula that says all that there is to say of the user's goal.
  void expect_certificate() { expected_ = Expectation::kCertificate; }
  // COMMENTS makes lines such as "; n7 is (F X)", which only a custom solver is given.
  std::unique_ptr<Contest> begin(const core::Formula& formula,
                                 const std::function<std::string()>& comments);
  // Its workers run on afterwards, unless the caller pauses or ends it.
  Outcome resume(Contest& contest, Budget budget, bool hurried);

  // Another model than this irrational one, if one with rational values is found.
  Outcome rationalise(const core::Formula& formula, const Outcome& model, Budget budget);
  // Positions in a refuted formula's assertions that suffice; all of them if the budget runs out.
  std::vector<std::size_t> needed(const core::Formula& formula, Budget budget);

 private:
  Track track_;
  Settings settings_;
  Expectation expected_ = Expectation::kEither;
};

}  // namespace smtlink::solve
