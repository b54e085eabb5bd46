// Arithmetic on wide words is written modulo a power of two, and often never gets that far. The
// goal is far easier without those remainders.
#pragma once

#include "building/options.h"
#include "planner/answer.h"
#include "work/budget.h"

namespace smtlink::induction {

// No answer, at once, if no remainder by a large constant seems to be idle.
planner::Answer prove_without_overflow(const Value& literals, const building::Options& options,
                                       const planner::Tools& tools, Budget budget);

}  // namespace smtlink::induction
