// States from which to guess an algorithm's invariant.
#pragma once

#include "induction/systems/system.h"

namespace smtlink::induction {

// Points for some of the goal's hypotheses: small, random, and at the ends of their ranges.
std::vector<Environment> varied_points(Problem& problem, const Terms& hypotheses);
// Some states of each whole run of the loop, with the first and the last.
std::vector<Environment> whole_runs(Loop& loop, const std::vector<Environment>& starts);
// States that steps reach when they are taken at random, whatever their tests say. If the updates
// are polynomials, then a polynomial that vanishes at enough of these vanishes on every path.
std::vector<Environment> free_runs(Problem& problem, const System& system);

}  // namespace smtlink::induction
