// Sparse polynomials with exact rational coefficients.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "numbers/rational.h"
#include "numbers/sparse.h"

namespace smtlink {

using Variable = std::uint32_t;

// Variables in descending order, each repeated as often as its exponent.
using Monomial = std::vector<Variable>;

Monomial times(const Monomial& a, const Monomial& b);
bool divides(const Monomial& divisor, const Monomial& multiple);
// What is left of A after taking out all that it shares with B.
Monomial without(const Monomial& a, const Monomial& b);
// The square root, if every exponent is even.
std::optional<Monomial> square_root(const Monomial& monomial);
std::vector<Monomial> monomials_up_to(const std::set<Variable>& variables, std::size_t degree);
// How many of those there are, or a million if that is less.
std::size_t count_monomials(std::size_t variables, std::size_t degree);

using Point = std::map<Variable, mpq_class>;

struct GradedOrder {
  bool operator()(const Monomial& a, const Monomial& b) const {
    return a.size() != b.size() ? a.size() < b.size() : a < b;
  }
  static void multiply(const Monomial& a, const Monomial& b, Monomial& result);
};

class Polynomial : public Sparse<Monomial, mpq_class, GradedOrder> {
 public:
  using Sparse::Sparse;
  static Polynomial variable(Variable x) { return {Monomial{x}, 1}; }

  [[nodiscard]] std::size_t degree() const { return is_zero() ? 0 : leading().size(); }
  [[nodiscard]] std::size_t degree_in(Variable x) const;
  [[nodiscard]] Polynomial without_constant() const;
  [[nodiscard]] std::set<Variable> variables() const;
  // The positive number that leaves the non-constant terms with coprime integer coefficients.
  [[nodiscard]] mpq_class content() const;
  // The coefficients of the powers of X, lowest first.
  [[nodiscard]] std::vector<Polynomial> coefficients(Variable x) const;
  [[nodiscard]] Polynomial derivative(Variable x) const;
  // Variables that POINT leaves out count as zero.
  [[nodiscard]] mpq_class at(const Point& point) const;
};

// From the leading terms down.
bool operator<(const Polynomial& a, const Polynomial& b);
Polynomial operator*(const Polynomial& a, const Polynomial& b);

using Divisors = std::vector<const Polynomial*>;

// Cancels DIVIDEND's leading term with the first divisor that can, and returns that one.
const Polynomial* divide_once(Polynomial& dividend, const Divisors& divisors,
                              std::vector<Polynomial>& quotients);

struct Division {
  std::vector<Polynomial> quotients;
  Polynomial remainder;
};
Division divide(Polynomial dividend, const Divisors& divisors);
std::optional<Polynomial> exact_quotient(Polynomial dividend, const Polynomial& divisor);
// Both must be polynomials in the same one variable.
Polynomial common_divisor(Polynomial a, Polynomial b);

}  // namespace smtlink
