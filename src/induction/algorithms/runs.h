// States from which to guess an algorithm's invariant.
#pragma once

#include "induction/systems/system.h"

namespace smtlink::induction {

// Points for some of the goal's hypotheses: COUNT random ones, and some that are small or extreme.
std::vector<Environment> varied_points(Problem& problem, const Terms& hypotheses, int count);
// Some states of each whole run of the loop, with the first and the last.
std::vector<Environment> whole_runs(Loop& loop, const std::vector<Environment>& starts);
// Whether every sampled run takes a few steps, and only a few.
bool always_ends_soon(Problem& problem, Loop& loop);
// States that steps reach when they are taken at random, whatever their tests say. If the updates
// are polynomials, then a polynomial that vanishes at enough of these vanishes on every path.
std::vector<Environment> free_runs(Problem& problem, const System& system);

}  // namespace smtlink::induction
