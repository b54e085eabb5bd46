// Tells a goal that unrolling will settle from one that needs a search.
#pragma once

#include "building/builder.h"

namespace smtlink::planner {

// Whether the formula has a closed call of a recursive function.
bool has_recursion(const building::Builder& builder);
// Whether it has a recursion or a stobj, for which evaluation finds bugs sooner than a solver.
bool has_own_structure(const building::Builder& builder);
// Whether its recursions walk lists or trees, and nothing multiplies.
bool is_about_structure(const building::Builder& builder);

// How much of its BUDGET refinement should have had before it gives way. It may be endless.
Work work_before_search(const building::Builder& builder, Work budget);

}  // namespace smtlink::planner
