// Formulas and models as the workers read and write them.
#pragma once

#include <string>
#include <string_view>

#include "solve/outcome.h"

namespace smtlink::solve {

inline bool is_variable(core::Op op) {
  return op == core::Op::kBool || op == core::Op::kInt || op == core::Op::kReal;
}

// Exactly what Lisp prints for the formula, since the supervisor compares the two texts.
std::string print_formula(const core::Formula& formula);

// The values that follow "sat".
std::string print_model(const core::Formula& formula, const Outcome& model);

// Reads the values that follow "sat". `relaxed` is set if an integer variable has some other value.
Outcome read_model(const core::Formula& formula, std::string_view values);

}  // namespace smtlink::solve
