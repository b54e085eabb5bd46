// A quadratic form that the steps of a system shrink, round the point at which they come to rest.
#pragma once

#include "induction/systems/system.h"

namespace smtlink::induction {

// STATE is the numbers that change, and FIXED the parameters, which have their values at SAMPLE.
// Any other term in a step counts as a disturbance. With a RATE, each step must multiply the form
// by no more than that.
std::optional<Value> contracting_form(Unfolder& unfolder, const std::vector<Step>& steps,
                                      const Terms& state, const Terms& fixed,
                                      const std::function<mpq_class(const Value&)>& sample,
                                      const std::optional<mpq_class>& rate = std::nullopt);

}  // namespace smtlink::induction
