// The search speaks of terms and points all the time, so their names need no prefix here.
#pragma once

#include "model/evaluator.h"
#include "term/terms.h"

namespace smtlink::induction {

using namespace terms;  // NOLINT(google-build-using-namespace)
using model::Environment;

}  // namespace smtlink::induction
