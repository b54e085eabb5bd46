// What every method of one search shares.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "certificate/conjunction/oracle.h"
#include "polynomials/polynomial.h"

namespace smtlink::certificate {

// Each method is bounded by counts, so a formula gets the same certificate on every run. The search
// as a whole has no bound: it runs in a worker, which the race pauses or ends.
class Context {
 public:
  Context(z3::context& z3, std::vector<bool> integers)
      : integers_(std::move(integers)), oracle_(z3) {}

  [[nodiscard]] bool is_integer(Variable x) const { return modulus_of(x) != 0 || integers_[x]; }
  [[nodiscard]] bool is_integer(const Monomial& monomial) const {
    return std::all_of(monomial.begin(), monomial.end(), [&](Variable x) { return is_integer(x); });
  }
  [[nodiscard]] bool has_only_integers(const Polynomial& p) const {
    return std::all_of(p.terms().begin(), p.terms().end(),
                       [&](const auto& term) { return is_integer(term.first); });
  }

  // Values that may extend to a model of the whole formula.
  [[nodiscard]] const Point& solution() const { return solution_; }
  void set_solution(Point point) { solution_ = std::move(point); }
  Oracle& oracle() { return oracle_; }

 private:
  std::vector<bool> integers_;
  Oracle oracle_;
  Point solution_;
};

}  // namespace smtlink::certificate
