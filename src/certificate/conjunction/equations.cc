#include "certificate/conjunction/equations.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "polynomials/ideal.h"

namespace smtlink::certificate {
namespace {

constexpr std::size_t kLargestResult = 6000;
constexpr std::size_t kLargestStep = 200'000;
constexpr std::size_t kHighestDegree = 200;

// Pseudo-division: a power of the coefficient times FACT, less a multiple of the equation.
Fact substituted(const Fact& fact, const Pivot& pivot, const Fact& sign) {
  std::vector<Polynomial> rest = fact->polynomial.coefficients(pivot.variable);
  if (rest.size() == 1) return fact;
  const Polynomial offset = pivot.equation->polynomial.coefficients(pivot.variable)[0];
  const Fact positive = sign->signs == kPositive ? sign : scaled(-1, sign);
  Fact multiplier = constant(1);
  Polynomial quotient;
  for (; rest.size() > 1; rest.pop_back()) {
    if (rest.back().size() * pivot.equation->polynomial.size() > kLargestStep) return nullptr;
    std::optional<Polynomial> part = exact_quotient(rest.back(), pivot.coefficient);
    if (!part) {
      part = sign->signs == kPositive ? rest.back() : -rest.back();
      for (Polynomial& p : rest) p = p * positive->polynomial;
      quotient = quotient * positive->polynomial;
      multiplier = product(multiplier, positive);
    }
    Polynomial& next = rest[rest.size() - 2];
    next.add_product(-*part, offset);
    quotient.add_product(*part, {Monomial(rest.size() - 2, pivot.variable), 1});
    if (next.size() > kLargestResult || quotient.size() > kLargestResult ||
        next.degree() > kHighestDegree) {
      return nullptr;
    }
  }
  return sum({product(multiplier, fact), product(written(-quotient), pivot.equation)});
}

Divisors polynomials_of(const Facts& equations) {
  Divisors divisors;
  divisors.reserve(equations.size());
  for (const Fact& equation : equations) divisors.push_back(&equation->polynomial);
  return divisors;
}

}  // namespace

std::vector<Pivot> pivots(const Context& context, const Facts& facts, bool keep_integers) {
  // Constant coefficients come first, then reciprocals. Later nodes are defined by earlier ones.
  using Cost = std::tuple<bool, bool, std::size_t, std::size_t, Variable>;
  std::vector<std::pair<Cost, Pivot>> found;
  for (const Fact& fact : facts) {
    if (fact->signs != kZero) continue;
    const Polynomial& p = fact->polynomial;
    for (const Variable x : p.variables()) {
      const std::vector<Polynomial> parts = p.coefficients(x);
      if (parts.size() != 2 || (parts[0].is_zero() && !parts[1].is_constant())) continue;
      const bool plain = parts[1].is_constant();
      if (keep_integers && context.is_integer(x) &&
          !(plain && abs(parts[1].constant()) == 1 && context.has_only_integers(p))) {
        continue;
      }
      const Variable age = modulus_of(x) == 0 ? ~x : ~Variable{0};
      const Cost cost = plain ? Cost{false, !parts[0].is_constant(), p.degree(), 0, age}
                              : Cost{true, !parts[0].is_constant(), 0, 0, age};
      found.push_back({cost, {fact, x, parts[1]}});
    }
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  std::vector<Pivot> result;
  result.reserve(found.size());
  for (auto& entry : found) result.push_back(std::move(entry.second));
  return result;
}

std::optional<Facts> eliminated(const Facts& facts, const Pivot& pivot, const Fact& sign) {
  Facts result{sign};
  for (const Fact& fact : facts) {
    if (fact == pivot.equation) continue;
    if (fact->polynomial.degree_in(pivot.variable) == 0) {
      result.push_back(fact);
      continue;
    }
    result.push_back(substituted(fact, pivot, sign));
    if (!result.back()) return std::nullopt;
  }
  return result;
}

Facts ideal_basis(const Facts& facts) {
  Facts basis;
  std::copy_if(facts.begin(), facts.end(), std::back_inserter(basis),
               [](const Fact& fact) { return fact->signs == kZero; });
  for (Consequence& found : consequences_of(polynomials_of(basis), degree_of(facts) + 2)) {
    Facts terms;
    for (std::size_t i = 0; i < found.factors.size(); ++i) {
      if (!found.factors[i].is_zero())
        terms.push_back(product(written(std::move(found.factors[i])), basis[i]));
    }
    basis.push_back(sum(std::move(terms)));
    if (is_absurd(basis.back())) return {basis.back()};
  }
  return basis;
}

Polynomial reduced(Polynomial polynomial, const Facts& basis) {
  return basis.empty() ? polynomial
                       : divide(std::move(polynomial), polynomials_of(basis)).remainder;
}

Fact reduced(const Fact& fact, const Facts& basis) {
  if (basis.empty()) return fact;
  const Division division = divide(fact->polynomial, polynomials_of(basis));
  Facts terms{fact};
  for (std::size_t i = 0; i < basis.size(); ++i) {
    terms.push_back(product(written(-division.quotients[i]), basis[i]));
  }
  return sum(std::move(terms));
}

}  // namespace smtlink::certificate
