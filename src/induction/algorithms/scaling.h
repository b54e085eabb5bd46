// A multiplier does the same to its multiplicand whatever that is. So the claim follows from its
// case for 1, whose circuit has no products.
#pragma once

#include "induction/problem.h"

namespace smtlink::induction {

// Proves the lemmas, and returns the instances of them that should give the goal.
std::vector<building::Instance> prove_by_scaling(Problem& problem);

}  // namespace smtlink::induction
