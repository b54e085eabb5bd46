// From a goal to the message that answers it.
#pragma once

#include "building/host.h"
#include "building/options.h"
#include "library/index.h"
#include "solve/portfolio.h"

namespace smtlink::strategy {

// What lasts longer than one goal.
struct Engine {
  building::Host& host;
  solve::Portfolio& solver;
  library::Index& index;
  const work::Profile& solvers;  // The portfolio's.
};

// As docs/internals/protocol.md describes it. Call this on a large stack, with a meter.
Value answer(const Value& literals, const building::Options& options, const Engine& engine);

}  // namespace smtlink::strategy
