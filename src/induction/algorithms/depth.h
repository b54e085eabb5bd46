// A recursion that a constant drives is usually unrolled. When that is too much, the constant can
// be one value of a variable, on which to induct.
#pragma once

#include "building/options.h"
#include "building/world.h"
#include "induction/terms/terms.h"

namespace smtlink::induction {

struct Depth {
  Terms functions;        // None unless every recursion in the conclusion is driven by constants.
  bool explodes = false;  // The unrolling grows exponentially, and far.
};
Depth depth_of(const Value& literals, const building::Options& options, building::World& world);

}  // namespace smtlink::induction
