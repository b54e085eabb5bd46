// Looks for a model with some variables held fixed. That changes a solver's whole course, so it
// finds the models that a wrong "unsat" hides, and rational ones.
#pragma once

#include <z3++.h>

#include <map>
#include <string>

#include "solve/outcome.h"

namespace smtlink::solve {

// Each replies with a model, or "unknown" and a reason.
std::string complete_model(z3::context& context, core::Formula formula,
                           const std::map<core::Id, mpq_class>& values);
std::string probe(z3::context& context, const core::Formula& formula);
// A model with no irrational value, found by holding one variable at a time at a simple fraction.
std::string rational_model(z3::context& context, const core::Formula& formula,
                           const Outcome& irrational);

}  // namespace smtlink::solve
