// Looks for an input on which a recursion goes on for ever.
#pragma once

#include "termination/transitions.h"

namespace smtlink::termination {

// Each returns the lines of a report, or none.
// By following sample points until a call repeats.
std::vector<std::string> find_cycle(const Recursion& recursion, building::World& world,
                                    Samples& samples);
// By asking the solver for a call that repeats, or whether the tests always hold again.
std::vector<std::string> solve_for_endless_run(Recursion& recursion, building::World& world,
                                               Samples& samples, Prover& prover);

}  // namespace smtlink::termination
