// Proves a loop on numbers right: a divider, a root, a greatest common divisor, a sum of powers.
#pragma once

#include "induction/systems/system.h"

namespace smtlink::induction {

// Gives the prover lemmas from which the goal should follow, and returns the loop's invariant. The
// loop may end by starting another.
std::optional<Value> prove_algorithm(Problem& problem, Loop loop);
// Likewise for the results of recursions that are no loops, such as a sum and its rounding errors.
bool prove_of_results(Problem& problem, const System& system);

}  // namespace smtlink::induction
