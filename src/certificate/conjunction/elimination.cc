#include "certificate/conjunction/elimination.h"

#include <algorithm>
#include <bit>
#include <map>

#include "certificate/conjunction/equations.h"
#include "certificate/conjunction/intervals.h"
#include "certificate/conjunction/linear.h"
#include "certificate/conjunction/projection.h"
#include "certificate/conjunction/simplify.h"

namespace smtlink::certificate {
namespace {

constexpr std::size_t kLongestSum = 4;
constexpr std::size_t kMostCases = 243;
constexpr std::size_t kMostPairs = 30;
constexpr std::size_t kMostTerms = 200;
constexpr ProjectionLimits kLastVariables{30, 50'000, 300};

// What is evident about POLYNOMIAL from FACTS about it, or about each of its variables.
Fact evident_sign(const Polynomial& polynomial, const Facts& facts) {
  Fact sign = written(polynomial);
  if (polynomial.is_constant()) return sign;
  for (const Fact& fact : facts) {
    const Polynomial& p = fact->polynomial;
    if (p.size() != polynomial.size() || p.leading() != polynomial.leading()) continue;
    const Fact alike = scaled(polynomial.leading_coefficient() / p.leading_coefficient(), fact);
    if (alike->polynomial == polynomial) sign = sign->signs == kAnySign ? alike : both(sign, alike);
  }
  const bool variable = polynomial.size() == 1 && polynomial.degree() == 1;
  if (variable || polynomial.size() > kLongestSum || std::has_single_bit(sign->signs)) return sign;
  Facts terms;
  for (const auto& [monomial, factor] : polynomial.terms()) {
    Fact& term = terms.emplace_back(constant(factor));
    for (const Variable x : monomial) {
      term = product(term, evident_sign(Polynomial::variable(x), facts));
      if (term->signs == kAnySign) return sign;
    }
  }
  return both(sign, sum(std::move(terms)));
}

// What eliminating a variable would take.
struct Cost {
  bool linear = true;
  bool solvable = false;
  std::size_t cases = 1;
  std::size_t lowers = 0;
  std::size_t uppers = 0;
  std::size_t terms = 0;

  [[nodiscard]] std::size_t pairs() const { return solvable ? 0 : lowers * uppers; }

  void count(const Fact& fact, Signs slope) {
    terms += fact->polynomial.size();
    if (solvable) return;
    solvable = fact->signs == kZero && slope != kZero;
    cases = (solvable ? 1 : cases) * std::popcount(slope);
    if ((slope & kPositive) != 0) ++lowers;
    if ((slope & kNegative) != 0) ++uppers;
  }
};

// The variable that costs the fewest cases, and then the fewest new facts.
std::optional<Variable> cheapest_variable(const Facts& facts) {
  std::map<Variable, Cost> costs;
  for (const Fact& fact : facts) {
    for (const Variable x : fact->polynomial.variables()) {
      Cost& cost = costs[x];
      const std::vector<Polynomial> parts = fact->polynomial.coefficients(x);
      cost.linear = cost.linear && parts.size() == 2 && cost.cases <= kMostCases;
      if (cost.linear) cost.count(fact, evident_sign(parts[1], facts)->signs);
    }
  }
  std::erase_if(costs, [](const auto& entry) {
    const Cost& cost = entry.second;
    return !cost.linear || cost.pairs() > kMostPairs || cost.terms > kMostTerms;
  });
  const auto best = std::ranges::min_element(costs, {}, [](const auto& entry) {
    return std::tuple(entry.second.cases, entry.second.pairs(), entry.second.terms);
  });
  return best == costs.end() ? std::nullopt : std::optional(best->first);
}

class Eliminator {
 public:
  Eliminator(Context& context, int steps) : context_(context), steps_(steps) {}

  Fact refute(Facts facts, bool changed) {
    if (Fact absurd = simplify(context_, facts, false)) return absurd;
    if (facts.empty() || --steps_ < 0) return nullptr;
    if (Fact absurd = Intervals(context_, facts).contradiction()) return absurd;
    if (degree_of(facts) < 2) {
      Relaxation relaxation(context_.oracle());
      return refute_linear(context_, relaxation, facts, 0);
    }
    if (const std::optional<Variable> x = cheapest_variable(facts)) return eliminate(facts, *x);
    return changed ? refute_by_projection(context_, facts, kLastVariables) : nullptr;
  }

 private:
  Fact eliminate(Facts facts, Variable x) {
    Facts rest;
    std::vector<std::pair<Fact, Fact>> lowers;
    std::vector<std::pair<Fact, Fact>> uppers;
    std::stable_partition(facts.begin(), facts.end(),
                          [](const Fact& fact) { return fact->signs == kZero; });
    for (const Fact& fact : facts) {
      const std::vector<Polynomial> parts = fact->polynomial.coefficients(x);
      if (parts.size() == 1) rest.push_back(fact);
      if (parts.size() == 1 || fact->signs == kNonZero) continue;
      Fact sign = evident_sign(parts[1], facts);
      if (is_absurd(sign)) return sign;
      if (!std::has_single_bit(sign->signs)) return split(facts, sign, x);
      if (sign->signs == kZero) {
        rest.push_back(sum({fact, product(written({{x}, -1}), sign)}));
      } else if (fact->signs == kZero) {
        std::optional<Facts> solved = eliminated(facts, {fact, x, parts[1]}, sign);
        return solved ? refute(std::move(*solved), true) : nullptr;
      } else {
        (sign->signs == kPositive ? lowers : uppers).emplace_back(fact, sign);
      }
    }
    for (const auto& [lower, rise] : lowers) {
      for (const auto& [upper, fall] : uppers) {
        rest.push_back(sum({product(rise, upper), product(scaled(-1, fall), lower)}));
      }
    }
    return refute(std::move(rest), true);
  }

  Fact split(const Facts& facts, const Fact& sign, Variable x) {
    const Signs first = (sign->signs & kPositive) != 0 ? kPositive : kNegative;
    return by_cases(sign, first, [&](const Fact& supposed) {
      if (!std::has_single_bit(supposed->signs)) return split(facts, supposed, x);
      const Facts more = with(facts, normalized(supposed));
      if (Fact absurd = Intervals(context_, more).contradiction()) return absurd;
      return --steps_ < 0 ? nullptr : eliminate(more, x);
    });
  }

  Context& context_;
  int steps_;
};

}  // namespace

Fact refute_by_elimination(Context& context, const Facts& facts, int steps) {
  return Eliminator(context, steps).refute(facts, false);
}

}  // namespace smtlink::certificate
