// What differs between the versions of CaDiCaL, from 1.5 to 3.
#pragma once

#include <stdexcept>
#include <string>

namespace CaDiCaL {
class Solver;
}

namespace smtlink::certificate {

constexpr int kSatisfiable = 10;
constexpr int kUnsatisfiable = 20;

// Turns off what our checkers cannot follow. Call it before any clause is added.
void keep_steps_checkable(CaDiCaL::Solver& solver);
void declare_variables_up_to(CaDiCaL::Solver& solver, int last);
// In the last solution.
bool is_satisfied(CaDiCaL::Solver& solver, int literal);
std::string cadical_version();

// CaDiCaL found a proof, and it does not follow by unit propagation on our own variables.
struct UncheckableProof : std::runtime_error {
  UncheckableProof();
};

}  // namespace smtlink::certificate
