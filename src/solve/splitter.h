// Searches for a model by cases. An unrolled recurrence multiplies conditionals by each
// other, which swamps nlsat, though each path through it is easy. So fix the integers that have
// few values, then follow the tests in order, and drop a path as soon as its start is infeasible.
#pragma once

#include <z3++.h>

#include <string>

#include "trusted/formula.h"

namespace smtlink::solve {

// A model, "unsat", or "unknown" and a reason.
std::string search_cases(z3::context& context, const core::Formula& formula);

}  // namespace smtlink::solve
