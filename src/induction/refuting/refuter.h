// Looks for a failure that comes late, or only on one pattern of inputs.
#pragma once

#include "induction/systems/system.h"

namespace smtlink::induction {

// The work grows in proportion to EFFORT.
std::optional<Environment> find_failure(Problem& problem, std::vector<Loop>& loops, int effort);

}  // namespace smtlink::induction
