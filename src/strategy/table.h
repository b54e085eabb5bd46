// Which strategies a goal gets, in what order, and with how much of its budget.
#pragma once

#include "strategy/attempt.h"

namespace smtlink::strategy {

// A proof, a counterexample, or the reason why there is neither.
Answer follow_table(const Value& literals, const Options& options, const planner::Tools& tools,
                    library::Index& index, work::Profile& profile);

}  // namespace smtlink::strategy
