// Finds coefficients that make several polynomials provably not negative, by semidefinite
// programming.
#pragma once

#include "certificate/algebra/gram_equations.h"
#include "induction/terms/atoms.h"

namespace smtlink::induction {

class SquaresProgram {
 public:
  explicit SquaresProgram(std::size_t unknowns) : unknowns_(unknowns) {}

  // Where FACTS are not negative, nor is the sum of PARTS, each times its unknown, plus some
  // positive multiple of EXTRA.
  void require(const std::vector<Polynomial>& parts, const Polynomial& extra,
               const std::vector<Polynomial>& facts);
  // Well inside the solutions, if they have an inside. Throws TooLarge for a large program.
  std::optional<std::vector<double>> solve();

 private:
  using Equations = certificate::GramEquations<double>;

  std::size_t unknowns_;
  Equations equations_;
  std::vector<std::size_t> multiples_;  // The blocks of the extras.
  std::vector<Equations::Row> rows_;    // They still have the unknowns in them.
};

}  // namespace smtlink::induction
