// Finds measures for definitions. ACL2 then proves their termination with an ordinary hint.
#pragma once

#include "planner/answer.h"

namespace smtlink::termination {

// For the options' definitions. If it succeeds, the answer's plan is (MEASURES AUXILIARY RULERS),
// as books/termination/top.lisp reads it.
planner::Answer find_measures(const building::Options& options, const planner::Tools& tools);

}  // namespace smtlink::termination
