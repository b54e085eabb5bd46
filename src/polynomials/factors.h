// Large products, irreducible factors and resultants, by FLINT.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "polynomials/polynomial.h"

namespace smtlink {

Polynomial large_product(const Polynomial& a, const Polynomial& b);

struct Factorization {
  mpq_class constant;
  // Each base has coprime integer coefficients, and equal bases are written alike.
  std::vector<std::pair<Polynomial, unsigned>> powers;
};
Factorization factorize(const Polynomial& polynomial);

// A * F + B * G lacks the variable, is not zero, and has no factor that it could do without.
struct Cofactors {
  Polynomial a;
  Polynomial b;
};
// Nothing if F and G have a common factor in X, or a step would have more than LIMIT terms.
std::optional<Cofactors> eliminating_cofactors(const Polynomial& f, const Polynomial& g, Variable x,
                                               std::size_t limit);

}  // namespace smtlink
