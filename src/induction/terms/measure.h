// Measures, as books/induction/check.lisp reads them: a term, or (:LEXICOGRAPHIC TERM ...).
#pragma once

#include "induction/terms/scheme.h"

namespace smtlink::induction {

Terms parts_of(const Value& measure);
Value lambda_instance(const Value& term, const Terms& variables, const Terms& arguments);
// That the measure is less at ARGUMENTS.
Value decrease_of(const Value& measure, const Terms& variables, const Terms& arguments);
// Those that may justify the scheme, likeliest first.
Terms measures_for(building::World& world, Unfolder& unfolder, const Scheme& scheme);

}  // namespace smtlink::induction
