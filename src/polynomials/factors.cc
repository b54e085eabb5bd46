#include "polynomials/factors.h"

#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>

#include <algorithm>
#include <array>

namespace smtlink {
namespace {

// Integer polynomials in some variables, which FLINT numbers from the greatest down.
class Ring {
 public:
  explicit Ring(const std::set<Variable>& variables)
      : variables_(variables.rbegin(), variables.rend()) {
    fmpz_mpoly_ctx_init(&context_, std::ssize(variables_), ORD_DEGLEX);
  }
  ~Ring() { fmpz_mpoly_ctx_clear(&context_); }
  Ring(const Ring&) = delete;
  Ring& operator=(const Ring&) = delete;

  [[nodiscard]] const fmpz_mpoly_ctx_struct* get() const { return &context_; }
  [[nodiscard]] const std::vector<Variable>& variables() const { return variables_; }
  [[nodiscard]] slong index(Variable x) const {
    return std::ranges::find(variables_, x) - variables_.begin();
  }

 private:
  std::vector<Variable> variables_;
  fmpz_mpoly_ctx_struct context_{};
};

mpz_class integer_of(const fmpz* number) {
  mpz_class result;
  fmpz_get_mpz(result.get_mpz_t(), number);
  return result;
}

mpz_class common_denominator(const Polynomial& p) {
  mpz_class result = 1;
  for (const auto& term : p.terms()) result = lcm(result, term.second.get_den());
  return result;
}

Polynomial polynomial_of(const Ring& ring, const fmpz_mpoly_struct* p) {
  Polynomial result;
  std::vector<ulong> exponents(ring.variables().size());
  for (slong i = 0; i < p->length; ++i) {
    fmpz_mpoly_get_term_exp_ui(exponents.data(), p, i, ring.get());
    Monomial monomial;
    for (std::size_t k = 0; k < exponents.size(); ++k) {
      monomial.insert(monomial.end(), exponents[k], ring.variables()[k]);
    }
    result.add(monomial, integer_of(p->coeffs + i));
  }
  return result;
}

class Element {
 public:
  explicit Element(const Ring& ring) : ring_(&ring) { fmpz_mpoly_init(&value_, ring.get()); }
  // P must have integer coefficients.
  Element(const Ring& ring, const Polynomial& p) : Element(ring) {
    fmpz coefficient = 0;
    for (const auto& [monomial, factor] : p.terms()) {
      std::vector<ulong> exponents(ring.variables().size());
      for (const Variable x : monomial) ++exponents[ring.index(x)];
      fmpz_set_mpz(&coefficient, factor.get_num_mpz_t());
      fmpz_mpoly_push_term_fmpz_ui(&value_, &coefficient, exponents.data(), ring.get());
    }
    fmpz_clear(&coefficient);
    fmpz_mpoly_sort_terms(&value_, ring.get());
  }
  Element(Element&& other) noexcept : Element(*other.ring_) { std::swap(value_, other.value_); }
  Element& operator=(Element&& other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Element() { fmpz_mpoly_clear(&value_, ring_->get()); }

  [[nodiscard]] const fmpz_mpoly_struct* get() const { return &value_; }
  [[nodiscard]] std::size_t size() const { return value_.length; }
  [[nodiscard]] Polynomial polynomial() const { return polynomial_of(*ring_, &value_); }
  [[nodiscard]] slong degree(slong x) const {
    return fmpz_mpoly_degree_si(&value_, x, ring_->get());
  }

  // The terms of highest degree in variable number X, divided by X to the power LESS.
  [[nodiscard]] Element leading(slong x, slong less) const {
    const auto power = static_cast<ulong>(degree(x));
    Element result(*ring_);
    fmpz_mpoly_get_coeff_vars_ui(&result.value_, &value_, &x, &power, 1, ring_->get());
    return result * Element(*ring_, {Monomial(power - less, ring_->variables()[x]), 1});
  }

  Element operator*(const Element& other) const { return apply(fmpz_mpoly_mul, other); }
  Element operator-(const Element& other) const { return apply(fmpz_mpoly_sub, other); }
  // The division must be exact.
  Element operator/(const Element& other) const { return apply(fmpz_mpoly_divides, other); }
  [[nodiscard]] Element gcd(const Element& other) const { return apply(fmpz_mpoly_gcd, other); }

 private:
  template <typename Operation>
  [[nodiscard]] Element apply(Operation operation, const Element& other) const {
    Element result(*ring_);
    operation(&result.value_, &value_, &other.value_, ring_->get());
    return result;
  }

  const Ring* ring_;
  fmpz_mpoly_struct value_{};
};

}  // namespace

Polynomial large_product(const Polynomial& a, const Polynomial& b) {
  std::set<Variable> variables = a.variables();
  variables.merge(b.variables());
  const Ring ring(variables);
  const mpq_class a_scale(common_denominator(a));
  const mpq_class b_scale(common_denominator(b));
  const Element whole = Element(ring, a_scale * a) * Element(ring, b_scale * b);
  return mpq_class(1 / (a_scale * b_scale)) * whole.polynomial();
}

Factorization factorize(const Polynomial& polynomial) {
  if (polynomial.is_constant()) return {polynomial.constant(), {}};
  const Ring ring(polynomial.variables());
  const mpz_class denominator = common_denominator(polynomial);
  const Element whole(ring, mpq_class(denominator) * polynomial);
  fmpz_mpoly_factor_struct found{};
  fmpz_mpoly_factor_init(&found, ring.get());
  Factorization result{1, {{polynomial, 1}}};
  if (fmpz_mpoly_factor(&found, whole.get(), ring.get()) != 0) {
    result = {mpq_class(integer_of(found.constant)) / denominator, {}};
    for (slong i = 0; i < found.num; ++i) {
      result.powers.emplace_back(polynomial_of(ring, found.poly + i), fmpz_get_ui(found.exp + i));
    }
  }
  fmpz_mpoly_factor_clear(&found, ring.get());
  return result;
}

// Euclid's algorithm with pseudo-division. Each row is a remainder and its two cofactors.
std::optional<Cofactors> eliminating_cofactors(const Polynomial& f, const Polynomial& g, Variable x,
                                               std::size_t limit) {
  std::set<Variable> variables = f.variables();
  variables.merge(g.variables());
  const Ring ring(variables);
  const slong index = ring.index(x);
  const mpq_class f_scale(common_denominator(f));
  const mpq_class g_scale(common_denominator(g));
  std::array upper{Element(ring, f_scale * f), Element(ring, Polynomial(1)), Element(ring)};
  std::array lower{Element(ring, g_scale * g), Element(ring), Element(ring, Polynomial(1))};
  for (slong degree = 0; (degree = lower[0].degree(index)) > 0; std::swap(upper, lower)) {
    const Element lead = lower[0].leading(index, degree);
    while (upper[0].degree(index) >= degree) {
      const Element quotient = upper[0].leading(index, degree);
      for (std::size_t i = 0; i < upper.size(); ++i) {
        if (upper.at(i).size() > limit) return std::nullopt;
        upper.at(i) = lead * upper.at(i) - quotient * lower.at(i);
      }
    }
    const Element common = upper[1].gcd(upper[2]);
    for (Element& part : upper) part = part / common;
  }
  if (lower[0].size() == 0 || lower[0].size() + lower[1].size() + lower[2].size() > limit) {
    return std::nullopt;
  }
  return Cofactors{f_scale * lower[1].polynomial(), g_scale * lower[2].polynomial()};
}

}  // namespace smtlink
