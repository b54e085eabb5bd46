// A counterexample in words: the values, what fails, and the steps of any recurrence.
#pragma once

#include <string>
#include <vector>

#include "model/real_point.h"

namespace smtlink::model {

std::vector<std::string> describe(building::World& world, const std::vector<Literal>& literals,
                                  const RealPoint& counterexample);

}  // namespace smtlink::model
