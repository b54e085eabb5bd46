// Steps of Newton's method, written out, multiply the degree of a goal. Each estimate is a place to
// cut it: all that the later steps need to know is how good that estimate is.
#pragma once

#include "building/options.h"
#include "planner/answer.h"
#include "work/budget.h"

namespace smtlink::induction {

// No answer, at once, if the conclusion has no such steps.
planner::Answer prove_link_by_link(const Value& literals, const building::Options& options,
                                   const planner::Tools& tools, Budget budget);

}  // namespace smtlink::induction
