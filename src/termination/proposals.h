// Measures that go down on every sampled transition. None is believed.
#pragma once

#include "termination/transitions.h"

namespace smtlink::termination {

// For each definition, natural numbers that are compared lexicographically.
using Ranking = std::vector<Terms>;

// From the tests and arguments of a lone definition. It is none of REJECTED.
std::optional<Ranking> ranking_by_parts(const Recursion& recursion, Unfolder& unfolder,
                                        Samples& samples, const std::vector<Ranking>& rejected);
// Weighted sums of the formals, whose weights the solver finds.
std::optional<Ranking> ranking_by_weights(const Recursion& recursion, Samples& samples,
                                          Prover& prover);

// What can be measured of a formal: itself if it is a number, or else its length or size.
Terms sizes_of(const Recursion& recursion, std::size_t definition, Samples& samples);

}  // namespace smtlink::termination
