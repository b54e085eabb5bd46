// Finds coefficients that make several polynomials provably not negative, by semidefinite
// programming.
#pragma once

#include <map>

#include "certificate/algebra/semidefinite.h"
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
  using Row = std::map<std::size_t, double>;  // By the unknowns, and then by the positions.

  void add_square(const std::vector<Monomial>& basis, const Polynomial& factor,
                  std::map<Monomial, Row>& rows);

  std::size_t unknowns_;
  std::vector<std::size_t> sizes_;
  std::vector<certificate::Position> positions_;
  std::vector<std::size_t> multiples_;  // The blocks of the extras.
  std::vector<Row> rows_;
};

}  // namespace smtlink::induction
