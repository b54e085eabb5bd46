// Tries a goal with selections of different sizes, and with definitions opened sooner or later.
#pragma once

#include "library/selection.h"
#include "work/budget.h"

namespace smtlink::library {

class Trials {
 public:
  Trials(const Value& literals, const building::Options& options, const planner::Tools& tools,
         Selection selection)
      : literals_(literals), options_(options), tools_(tools), selection_(std::move(selection)) {}

  [[nodiscard]] const Selection& selection() const { return selection_; }
  static constexpr std::size_t kFirst = 3;
  static constexpr std::size_t kAll = 5;
  // Whether any of the first END trials is still to be made.
  [[nodiscard]] bool has(std::size_t end) const { return next_ < end && !selection_.names.empty(); }
  // Shares the budget among those.
  planner::Answer resume(Budget budget, std::size_t end);
  // The user's options, with the best COUNT theorems added.
  [[nodiscard]] building::Options with_best(std::size_t count) const;

 private:
  planner::Answer with_hint(planner::Answer answer, building::Options options, Budget budget);

  const Value& literals_;
  const building::Options& options_;
  const planner::Tools& tools_;
  Selection selection_;
  std::size_t next_ = 0;
};

}  // namespace smtlink::library
