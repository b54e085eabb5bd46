// Terms as polynomials, whose variables are the subterms that are not sums or products.
#pragma once

#include "induction/terms/terms.h"
#include "polynomials/polynomial.h"

namespace smtlink::induction {

class Atoms {
 public:
  Variable variable(const Value& atom);
  [[nodiscard]] const Value& operator[](Variable x) const { return atoms_[x]; }

  Polynomial polynomial(const Value& term);
  [[nodiscard]] Value term(const Polynomial& p) const;
  // That P is zero, or not negative, with each term on the side where it needs no minus sign.
  [[nodiscard]] Value equation(const Polynomial& p) const;
  [[nodiscard]] Value inequality(const Polynomial& p) const;

 private:
  Terms atoms_;
};

}  // namespace smtlink::induction
