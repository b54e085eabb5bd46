#include "polynomials/polynomial.h"

#include <algorithm>
#include <functional>
#include <iterator>

#include "polynomials/factors.h"

namespace smtlink {

void GradedOrder::multiply(const Monomial& a, const Monomial& b, Monomial& result) {
  result.resize(a.size() + b.size());
  std::merge(a.begin(), a.end(), b.begin(), b.end(), result.begin(), std::greater<>());
}

Monomial times(const Monomial& a, const Monomial& b) {
  Monomial result;
  GradedOrder::multiply(a, b, result);
  return result;
}

bool divides(const Monomial& divisor, const Monomial& multiple) {
  return std::includes(multiple.begin(), multiple.end(), divisor.begin(), divisor.end(),
                       std::greater<>());
}

Monomial without(const Monomial& a, const Monomial& b) {
  Monomial result;
  std::set_difference(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(result),
                      std::greater<>());
  return result;
}

std::optional<Monomial> square_root(const Monomial& monomial) {
  Monomial root;
  for (std::size_t i = 0; i < monomial.size(); i += 2) {
    if (i + 1 == monomial.size() || monomial[i] != monomial[i + 1]) return std::nullopt;
    root.push_back(monomial[i]);
  }
  return root;
}

std::vector<Monomial> monomials_up_to(const std::set<Variable>& variables, std::size_t degree) {
  std::vector<Monomial> result{{}};
  for (std::size_t i = 0; i < result.size() && result[i].size() < degree; ++i) {
    for (const Variable x : variables) {
      if (!result[i].empty() && x > result[i].back()) break;
      Monomial longer = result[i];
      longer.push_back(x);
      result.push_back(std::move(longer));
    }
  }
  return result;
}

std::size_t count_monomials(std::size_t variables, std::size_t degree) {
  constexpr std::size_t kMany = 1'000'000;
  std::size_t count = 1;
  for (std::size_t k = 1; k <= degree && count < kMany; ++k) count = count * (variables + k) / k;
  return std::min(count, kMany);
}

std::size_t Polynomial::degree_in(Variable x) const {
  std::ptrdiff_t degree = 0;
  for (const auto& term : terms_) {
    degree = std::max(degree, std::count(term.first.begin(), term.first.end(), x));
  }
  return static_cast<std::size_t>(degree);
}

Polynomial Polynomial::without_constant() const {
  Polynomial result = *this;
  result.terms_.erase(Monomial{});
  return result;
}

std::set<Variable> Polynomial::variables() const {
  std::set<Variable> result;
  for (const auto& term : terms_) result.insert(term.first.begin(), term.first.end());
  return result;
}

mpq_class Polynomial::content() const {
  mpz_class numerator = 0;
  mpz_class denominator = 1;
  for (const auto& [monomial, factor] : terms_) {
    if (monomial.empty()) continue;
    numerator = gcd(numerator, factor.get_num());
    denominator = lcm(denominator, factor.get_den());
  }
  return numerator == 0 ? mpq_class(1) : mpq_class(numerator, denominator);
}

std::vector<Polynomial> Polynomial::coefficients(Variable x) const {
  std::vector<Polynomial> result(1);
  for (const auto& [monomial, factor] : terms_) {
    Monomial rest = monomial;
    const std::size_t power = std::erase(rest, x);
    if (result.size() <= power) result.resize(power + 1);
    Terms& terms = result[power].terms_;
    terms.emplace_hint(terms.end(), std::move(rest), factor);
  }
  return result;
}

Polynomial Polynomial::derivative(Variable x) const {
  Polynomial result;
  for (const auto& [monomial, factor] : terms_) {
    result.add(without(monomial, {x}), factor * std::count(monomial.begin(), monomial.end(), x));
  }
  return result;
}

mpq_class Polynomial::at(const Point& point) const {
  mpq_class total = 0;
  for (const auto& [monomial, factor] : terms_) {
    mpq_class term = factor;
    for (const Variable x : monomial) {
      const auto found = point.find(x);
      term *= found == point.end() ? mpq_class(0) : found->second;
    }
    total += term;
  }
  return total;
}

bool operator<(const Polynomial& a, const Polynomial& b) {
  return std::lexicographical_compare(a.terms().rbegin(), a.terms().rend(), b.terms().rbegin(),
                                      b.terms().rend(), [](const auto& s, const auto& t) {
                                        return s.first != t.first ? GradedOrder()(s.first, t.first)
                                                                  : s.second < t.second;
                                      });
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  constexpr std::size_t kManyTerms = 8;
  if (std::min(a.size(), b.size()) >= kManyTerms && a.degree() + b.degree() > 4) {
    return large_product(a, b);
  }
  Polynomial result;
  result.add_product(a, b);
  return result;
}

namespace {

// Cancels DIVIDEND's leading term, and returns the term that it multiplied DIVISOR by.
Polynomial cancel_leading(Polynomial& dividend, const Polynomial& divisor) {
  Polynomial term(without(dividend.leading(), divisor.leading()),
                  dividend.leading_coefficient() / divisor.leading_coefficient());
  dividend.add_product(-term, divisor);
  return term;
}

}  // namespace

const Polynomial* divide_once(Polynomial& dividend, const Divisors& divisors,
                              std::vector<Polynomial>& quotients) {
  for (std::size_t i = 0; i < divisors.size(); ++i) {
    if (!divides(divisors[i]->leading(), dividend.leading())) continue;
    quotients[i] += cancel_leading(dividend, *divisors[i]);
    return divisors[i];
  }
  return nullptr;
}

Division divide(Polynomial dividend, const Divisors& divisors) {
  Division result{std::vector<Polynomial>(divisors.size()), {}};
  while (!dividend.is_zero()) {
    if (divide_once(dividend, divisors, result.quotients) != nullptr) continue;
    const auto [leading, factor] = *dividend.terms().rbegin();
    result.remainder.add(leading, factor);
    dividend.add(leading, -factor);
  }
  return result;
}

std::optional<Polynomial> exact_quotient(Polynomial dividend, const Polynomial& divisor) {
  Polynomial quotient;
  while (!dividend.is_zero()) {
    if (!divides(divisor.leading(), dividend.leading()) ||
        !divides(divisor.terms().begin()->first, dividend.terms().begin()->first)) {
      return std::nullopt;
    }
    quotient += cancel_leading(dividend, divisor);
  }
  return quotient;
}

Polynomial common_divisor(Polynomial a, Polynomial b) {
  while (!b.is_zero()) {
    b = mpq_class(1 / b.content()) * b;
    a = divide(std::move(a), {&b}).remainder;
    std::swap(a, b);
  }
  return a;
}

}  // namespace smtlink
