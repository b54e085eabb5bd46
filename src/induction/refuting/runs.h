// Looks for a failure in runs of growing length, whose inputs the solver chooses.
#pragma once

#include "induction/problem.h"

namespace smtlink::induction {

std::optional<Environment> find_failing_run(Problem& problem, Work work);

}  // namespace smtlink::induction
