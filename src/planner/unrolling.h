// Tells a goal that unrolling will settle from one that needs a search.
#pragma once

#include "building/builder.h"

namespace smtlink::planner {

// Whether the formula has a closed call of a recursive function.
bool has_recursion(const building::Builder& builder);

// How much of its BUDGET refinement should have had before it gives way. It may be endless.
Work work_before_search(const building::Builder& builder, Work budget);

}  // namespace smtlink::planner
