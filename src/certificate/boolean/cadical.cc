#include "certificate/boolean/cadical.h"

#include <cadical.hpp>
#include <cstdlib>

namespace smtlink::certificate {
namespace {

// Version 3 renamed the call.
template <typename Solver>
void grow(Solver& solver, int last) {
  if constexpr (requires { solver.resize(last); }) {
    solver.resize(last);
  } else {
    solver.reserve(last);
  }
}

}  // namespace

// A version that lacks an option lacks its technique too.
void keep_steps_checkable(CaDiCaL::Solver& solver) {
  solver.set("quiet", 1);
  solver.set("otfs", 0);    // It strengthens clauses, and does not tell a Learner.
  solver.set("factor", 0);  // It adds variables.
}

void declare_variables_up_to(CaDiCaL::Solver& solver, int last) { grow(solver, last); }

// For a negative literal, the sign of val's answer depends on the version.
bool is_satisfied(CaDiCaL::Solver& solver, int literal) {
  return (solver.val(std::abs(literal)) > 0) == (literal > 0);
}

std::string cadical_version() { return CaDiCaL::Solver::version(); }

UncheckableProof::UncheckableProof()
    : std::runtime_error("CaDiCaL " + cadical_version() +
                         " gave a proof that Smtlink cannot follow; run `smtlink doctor`") {}

}  // namespace smtlink::certificate
