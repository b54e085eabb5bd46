// Proves that a loop gets somewhere. Each function here gives the prover lemmas, from which the
// goal should follow, and says whether it has.
#pragma once

#include "induction/settling/course.h"

namespace smtlink::induction {

// That the claim holds from some step on, which is no later than DEADLINE. Returns that step.
std::optional<long> prove_settling(const Course& course, std::optional<long> deadline);
// That the size is bounded by a multiple of the power in the claim's bound.
bool prove_rate(const Course& course);
// That the claim holds once the steps have used up a height. Returns how many that takes, as a term
// on the goal's variables.
std::optional<Value> prove_descent(const Course& course);

}  // namespace smtlink::induction
