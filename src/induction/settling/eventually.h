// Proves that there is a step at which, or from which on, a loop's claim holds.
#pragma once

#include "induction/problem.h"

namespace smtlink::induction {

// The answer to LITERALS, which are the problem's own. There is none unless their conclusion is a
// DEFUN-SK that says that one thing exists.
Answer prove_eventually(Problem& problem, const Value& literals, const building::Options& options,
                        const planner::Tools& tools);

}  // namespace smtlink::induction
