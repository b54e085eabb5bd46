// Proof by induction, with whatever lemmas and invariants it takes. docs/internals/searches.md
// describes it.
#pragma once

#include <memory>

#include "planner/answer.h"
#include "work/budget.h"

namespace smtlink::induction {

class Search {
 public:
  // LITERALS and TOOLS must outlive it.
  static std::unique_ptr<Search> of(const Value& literals, const building::Options& options,
                                    const planner::Tools& tools);
  virtual ~Search() = default;

  // Goes on from the start of the stage at which it stopped. What that had proved is remembered.
  virtual planner::Answer resume(Budget budget) = 0;
  [[nodiscard]] virtual bool is_over() const = 0;
  // Nothing unless the goal seems to need induction.
  virtual std::vector<Value> describe_failure() = 0;
};

}  // namespace smtlink::induction
