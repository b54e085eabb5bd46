// The race for one formula, and what its replies add up to. A certificate or a model ends it. An
// "unsat" from Z3 does not: it only brings in more ways to find either.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "solve/outcome.h"
#include "solve/race.h"

namespace smtlink::solve {

class Contest {
 public:
  Contest(Track track, core::Formula formula, const std::vector<Entrant>& entrants);

  // Goes on from where it stopped. If HURRIED, a relaxed model is returned almost at once: a
  // planner that can cut it off with a lemma gains more from that than from waiting for the exact
  // reading.
  Outcome resume(Budget budget, bool hurried);
  // From now on Z3's claims go to the trusted examiner. Its word is an answer once the search for
  // a certificate has given up, or PATIENCE is spent.
  void cross_examine(Budget patience);

  // The relaxed model, if there is one that no run has contradicted.
  [[nodiscard]] std::optional<Outcome> relaxed_model() const;
  [[nodiscard]] Race& race() { return race_; }
  // How much of its callers' budgets it has spent.
  [[nodiscard]] Work cost() const { return cost_; }

 private:
  std::optional<Outcome> hear(const Race::Result& result);
  void note_claim(const Race::Result& result);
  void note_dissent(const std::string& reading);
  void examine_claims();
  [[nodiscard]] bool is_claimed() const { return !claims_.empty() || claimed_by_cases_; }
  [[nodiscard]] bool is_finished() const;
  [[nodiscard]] Outcome verdict(bool hurried) const;

  core::Formula formula_;
  bool has_integers_;
  Race race_;
  std::vector<std::string> claims_;  // "READING METHOD VARIANT" of each run that said "unsat".
  std::set<std::string> vetoed_;     // Readings under which some run found a model.
  std::string examining_;            // The examiner's latest request.
  std::optional<Budget> patience_;
  Work cost_ = 0;
  Work cost_of_relaxed_ = 0;  // When that model came.
  std::optional<Outcome> relaxed_;
  std::vector<std::string> setbacks_;
  bool claimed_by_cases_ = false;  // The examiner cannot repeat that claim.
  bool doubting_ = false;
  bool vouched_ = false;
};

}  // namespace smtlink::solve
