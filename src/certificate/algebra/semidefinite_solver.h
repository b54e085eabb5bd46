// The library that solves semidefinite programs. The build takes one of csdp.cc and dsdp.cc.
#pragma once

#include <string_view>

#include "certificate/algebra/semidefinite.h"

namespace smtlink::certificate {

struct SemidefiniteSolver {
  std::string_view name;
  double largest_residual;  // Over all the constraints, in what is still worth rounding.
};
extern const SemidefiniteSolver kSemidefiniteSolver;

// As solve_semidefinite, but the result may miss the constraints. TRACE is the sum that must be 1.
std::optional<std::vector<Matrix>> run_semidefinite_solver(
    const std::vector<std::size_t>& sizes, const std::vector<std::vector<Weight>>& constraints,
    const std::vector<Weight>& trace);

}  // namespace smtlink::certificate
