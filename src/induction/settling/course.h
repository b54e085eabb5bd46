// A loop whose claim bounds a size once enough steps have passed, and the heights that may fall.
#pragma once

#include "induction/settling/region.h"

namespace smtlink::induction {

struct Course {
  // Nothing unless the loop counts steps or inputs, and its claim is made of comparisons.
  static std::optional<Course> of(Problem& problem, Loop& loop);

  Problem& problem;
  Loop& loop;
  Value counter;      // In the state.
  Value steps_left;   // The counter, or its length.
  Value steps_asked;  // The same at the start.
  Value size{};       // Of the state. The claim says that it is at most the bound.
  Value bound{};
  bool is_strict = false;
  Value size_of_result{};  // The size, as the claim has it.

  [[nodiscard]] const System& system() const { return loop.system; }
  [[nodiscard]] Value at_start(const Value& term) const {
    return replaced(term, system().steps[0].after);
  }
  // The least number of steps that the hypotheses allow, if they give a constant.
  [[nodiscard]] std::optional<long> deadline() const;
  [[nodiscard]] Terms deadline_hypotheses() const;
  // The simple facts that hold at every step.
  [[nodiscard]] Region first_region() const;
  // A quadratic form of the state that is at least the size's square, and that steps shrink.
  std::optional<Value> quadratic_height(Region& region,
                                        const std::optional<mpq_class>& rate = {}) const;
  // Proves by induction that the claim follows from the region's bounds and from CONDITIONS.
  [[nodiscard]] bool prove(const Region& region, const Terms& conditions, const Value& claim) const;
  [[nodiscard]] Terms hypotheses_for(const Terms& conditions) const;
};

}  // namespace smtlink::induction
