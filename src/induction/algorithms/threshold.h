// Finds about the best value of a constant with which a goal can be proved.
#pragma once

#include "induction/changes.h"
#include "planner/answer.h"

namespace smtlink::induction {

// The goal is false just where CONDITIONS and COMPARISON hold. Only the comparison mentions the
// variable UNKNOWN, in which it is linear.
struct Threshold {
  Terms conditions;
  Value comparison;
  Value unknown;
  mpq_class tolerance;  // The search ends when the two values below differ by this part.
  // Tries to prove the goal, with that value for the unknown.
  std::function<planner::Answer(const mpq_class&)> decide;
};

struct Bracket {
  std::optional<mpq_class> proved;
  std::optional<mpq_class> reached;  // At any better value, the witness makes the goal false.
  Environment witness;
  bool is_upper = true;  // Greater values are safer.
};

Bracket find_threshold(building::World& world, const Threshold& threshold, Budget budget);

}  // namespace smtlink::induction
