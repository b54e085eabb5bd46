// The plain translation of a core formula to Z3, and the tactics whose "unsat" is believed.
#pragma once

#include <z3++.h>

#include <string>
#include <vector>

#include "trusted/formula.h"

namespace smtlink::trusted {

// A term for each node. Unless EXACT, integer variables become reals, which only adds models.
std::vector<z3::expr> translate(z3::context& context, const core::Formula& formula, bool exact);

// "sat", then each variable's value in turn. An irrational one is approximate, and follows "~".
std::string describe_model(const z3::model& model, const core::Formula& formula,
                           const std::vector<z3::expr>& terms);

// STRATEGY is "METHOD READING VARIABLE...": see docs/protocol.md. The reply is "unsat", a model,
// or "unknown" and a reason.
std::string refute(z3::context& context, const std::string& strategy, const core::Formula& formula);

}  // namespace smtlink::trusted
