// Finds the constant that makes a goal true, for SMTLINK-BOUND.
#pragma once

#include "building/options.h"
#include "library/index.h"
#include "planner/answer.h"

namespace smtlink::strategy {

// If the answer is a proof, its plan holds the value for UNKNOWN, in the form of a measure.
planner::Answer find_bound(const Value& unknown, const Value& goal,
                           const building::Options& options, const planner::Tools& tools,
                           library::Index& index);

}  // namespace smtlink::strategy
