// Small seeded polynomials and points.
#pragma once

#include <map>
#include <random>

#include "polynomials/polynomial.h"

namespace smtlink::certificate {

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  int between(int low, int high) {
    return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1));
  }

  mpq_class fraction() { return mpq_class(between(-9, 9)) / between(1, 4); }

  // In the variables 1 to COUNT.
  Polynomial polynomial(int count, int degree) {
    Polynomial result;
    for (int term = between(1, 5); term > 0; --term) {
      Monomial monomial;
      for (int factor = between(0, degree); factor > 0; --factor) {
        monomial = times(monomial, {static_cast<Variable>(between(1, count))});
      }
      result.add(monomial, fraction());
    }
    return result;
  }

  std::map<Variable, mpq_class> point(int count) {
    std::map<Variable, mpq_class> result;
    for (int x = 1; x <= count; ++x) result[static_cast<Variable>(x)] = fraction();
    return result;
  }

 private:
  std::mt19937 engine_;
};

}  // namespace smtlink::certificate
