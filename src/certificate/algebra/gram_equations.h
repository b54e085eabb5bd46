// Identities with unknown sums of squares, as linear equations on the entries of Gram matrices.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "certificate/algebra/semidefinite.h"
#include "numbers/echelon.h"
#include "polynomials/polynomial.h"

namespace smtlink::certificate {

// NUMBER is mpq_class where the solution must be made exact, and double where it is only a guess.
template <typename Number>
class GramEquations {
 public:
  using Row = Sparse<std::size_t, Number>;  // By unknown.
  using Identity = std::map<Monomial, Row>;
  using NormalForm = std::function<Polynomial(Polynomial)>;

  // Adds FACTOR times a sum of squares of combinations of BASIS. Returns its block's number.
  std::size_t add_squares(Identity& identity, const Polynomial& factor,
                          const std::vector<Polynomial>& basis, const NormalForm& normal_form = {});
  void require(Row zero) { rows_.push_back(std::move(zero)); }
  // Drops the basis elements that plainly cannot occur, and any block that is left empty. Returns,
  // for each block as it was, the places of the elements that stay.
  std::vector<std::vector<std::size_t>> prune();

  [[nodiscard]] const std::vector<Position>& unknowns() const { return unknowns_; }
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }
  // In how many equations each unknown occurs.
  [[nodiscard]] std::vector<int> count_uses() const;

  std::optional<std::vector<Matrix>> solve();
  // Makes VALUES satisfy the equations, which must have been solved, by changing the pivots.
  void project(std::vector<Number>& values) const { echelon_.solve_for_pivots(values); }

 private:
  // Fills echelon_, and returns the rows that are independent.
  std::vector<const Row*> triangulate();

  std::vector<std::size_t> sizes_;
  std::vector<Position> unknowns_;
  std::vector<Row> rows_;
  Echelon<Row> echelon_;
};

}  // namespace smtlink::certificate
