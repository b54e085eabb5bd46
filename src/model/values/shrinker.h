// Makes a counterexample as small as it can, one part at a time.
#pragma once

#include <functional>

#include "model/evaluator.h"
#include "work/budget.h"

namespace smtlink::model {

// The fractions nearest to Q with ever larger denominators, simplest first.
std::vector<mpq_class> approximations(const mpq_class& q);

// FAILS says whether a point is still a counterexample. It stops after about that much WORK.
Environment shrunk(Environment point, const std::function<bool(const Environment&)>& fails,
                   Work work);

}  // namespace smtlink::model
