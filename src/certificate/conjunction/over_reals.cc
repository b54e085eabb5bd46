#include "certificate/conjunction/over_reals.h"

#include <algorithm>
#include <utility>

#include "certificate/conjunction/bulky.h"
#include "certificate/conjunction/cores.h"
#include "certificate/conjunction/elimination.h"
#include "certificate/conjunction/equations.h"
#include "certificate/conjunction/intervals.h"
#include "certificate/conjunction/linear.h"
#include "certificate/conjunction/products.h"
#include "certificate/conjunction/simplify.h"
#include "certificate/conjunction/squares.h"

namespace smtlink::certificate {
namespace {

constexpr SubdivisionLimits kGlance{8, 4000, 1};
constexpr SubdivisionLimits kFirstTry{16, 100'000, 2};
constexpr SubdivisionLimits kOrdered{4, 20'000, 24};
constexpr std::size_t kFewProducts = 80;
constexpr std::size_t kMostOrderedVariables = 4;

bool is_reciprocal(const Pivot& pivot) {
  const Polynomial& p = pivot.equation->polynomial;
  return p.constant() != 0 && p.size() == pivot.coefficient.size() + 1;
}

Fact disequation_among(const Facts& facts) {
  const auto found = std::find_if(facts.rbegin(), facts.rend(),
                                  [](const Fact& fact) { return fact->signs == kNonZero; });
  return found == facts.rend() ? nullptr : *found;
}

Fact refute_in_ideal(const Context& context, const Facts& facts) {
  const Facts basis = ideal_basis(facts);
  if (basis.empty()) return nullptr;
  if (is_absurd(basis.back())) return basis.back();
  Facts rests = basis;
  for (const Fact& fact : facts) rests.push_back(reduced(fact, basis));
  return tidy(context, rests);
}

}  // namespace

Fact refute_cheaply(Context& context, const Facts& facts, int branches) {
  const bool linear = degree_of(facts) < 2;
  Facts bounded = facts;
  if (!linear) {
    const Intervals intervals(context, facts);
    if (intervals.contradiction()) return intervals.contradiction();
    if (Fact absurd = refute_in_ideal(context, facts)) return absurd;
    for (const Fact& bound : intervals.variable_bounds()) bounded.push_back(bound);
    if (Fact absurd = tidy(context, bounded)) return absurd;
  }
  Relaxation relaxation(context.oracle());
  Fact absurd = refute_linear(context, relaxation, bounded, branches);
  return absurd || linear ? absurd : refute_by_near_products(context, bounded, kFewProducts);
}

Fact RealSearch::refute(Facts facts, int splits, bool minimal) {
  if (feasible_) return nullptr;
  if (Fact absurd = simplify(context_, facts, false)) return absurd;
  if (Fact absurd = Intervals(context_, facts).contradiction()) return absurd;
  if (Fact absurd = clear_denominators(facts, true)) return absurd;
  if (Fact absurd = refute_cheaply(context_, facts, 0)) return absurd;
  if (degree_of(facts) < 2) {
    feasible_ = true;
    return nullptr;
  }
  for (const Facts& part : neighbourhoods(context_, facts)) {
    if (Fact absurd = refute_by_subdivision(context_, part, kFirstTry)) return absurd;
  }
  if (!std::exchange(started_, true) && effort_.extra_degree == 0) {
    context_.set_solution({});
    if (Fact absurd = refute_bulky(context_, facts)) return absurd;
    feasible_ = !context_.solution().empty();
    if (feasible_) return nullptr;
  }
  if (!minimal) {
    const Verdict verdict = context_.oracle().decide(facts, effort_.decision_work).verdict;
    feasible_ = verdict == Verdict::kFeasible;
    if (feasible_) return nullptr;
    minimal = verdict == Verdict::kInfeasible;
    if (Facts core = minimal
                         ? with_bounds(shrunk(context_, facts, effort_.decision_work / 4), facts)
                         : facts;
        core.size() < facts.size()) {
      if (Fact absurd = refute(std::move(core), splits, true)) return absurd;
      feasible_ = false;
      if (effort_.extra_degree == 0) return nullptr;
    }
  }
  return refute_simplified(facts, splits, minimal);
}

Fact RealSearch::refute_simplified(const Facts& facts, int splits, bool minimal) {
  Facts cleared = facts;
  if (Fact absurd = clear_denominators(cleared, false)) return absurd;
  if (cleared != facts) return refute(std::move(cleared), splits, minimal);
  if (Fact absurd = refute_by_subdivision(context_, facts, effort_.subdivision)) return absurd;
  // In the plane projection seldom fails. In space, an identity is cheaper if there is one.
  const bool planar = variables_of(facts).size() <= 2;
  const auto project = [&] { return refute_by_projection(context_, facts, effort_.projection); };
  if (Fact absurd = planar ? project() : nullptr) return absurd;
  for (const Facts& part : minimal ? std::vector<Facts>{} : neighbourhoods(context_, facts)) {
    if (variables_of(part) == variables_of(facts)) continue;
    if (Fact absurd = refute_by_subdivision(context_, part, effort_.subdivision)) return absurd;
    if (Fact absurd = by_identities(part, 0)) return absurd;
  }

  const Fact disequation = splits > 0 ? disequation_among(facts) : nullptr;
  if (disequation && minimal) return split(facts, disequation, splits);
  if (Fact absurd = by_identities(facts, splits)) return absurd;
  if (Fact absurd = by_ordering(facts)) return absurd;
  if (Fact absurd = planar ? nullptr : project()) return absurd;
  if (Fact absurd = refute_by_elimination(context_, facts, effort_.eliminations)) return absurd;
  if (splits == 0) return nullptr;
  if (const std::optional<Polynomial> factor = undecided_factor(facts)) {
    return split(facts, written(*factor), splits);
  }
  if (const std::vector<Pivot> ways = pivots(context_, facts, false); !ways.empty()) {
    return split(facts, written(ways[0].coefficient), splits);
  }
  return disequation ? split(facts, disequation, splits) : nullptr;
}

Fact RealSearch::split(const Facts& facts, const Fact& subject, int splits) {
  const CaseRefutation deeper = [&](const Fact& supposed) {
    return refute(with(facts, supposed), splits - 1, false);
  };
  return by_cases(subject, kZero, [&](const Fact& supposed) {
    return supposed->signs == kZero ? deeper(supposed) : by_cases(supposed, kNegative, deeper);
  });
}

// POLYNOMIAL > 0 or POLYNOMIAL < 0, if the facts show it cheaply. The result may be absurd.
Fact RealSearch::sign_of(const Polynomial& polynomial, const Facts& facts) {
  const std::set<Variable> variables = polynomial.variables();
  Facts nearby;
  std::copy_if(facts.begin(), facts.end(), std::back_inserter(nearby), [&](const Fact& fact) {
    return fact->polynomial.degree() == 1 || mentions_only(fact, variables);
  });
  Facts own = nearby;
  std::erase_if(own, [&](const Fact& fact) { return !mentions_only(fact, variables); });
  const CaseRefutation by_intervals = [&](const Fact& supposed) {
    return Intervals(context_, with(own, normalized(supposed))).contradiction();
  };
  for (const Signs wrong : {kNonPositive, kNonNegative}) {
    if (Fact sign = ruled_out(written(polynomial), wrong, by_intervals)) return sign;
  }
  for (const Fact& bound : Intervals(context_, facts).variable_bounds()) nearby.push_back(bound);
  const CaseRefutation cheaply = [&](const Fact& supposed) {
    Facts all = with(nearby, supposed);
    Fact absurd = tidy(context_, all);
    if (!absurd) absurd = refute_cheaply(context_, all, 0);
    return absurd ? absurd : refute_by_subdivision(context_, all, kGlance);
  };
  for (const Signs wrong : {kNonPositive, kNonNegative}) {
    if (Fact sign = ruled_out(written(polynomial), wrong, cheaply)) return sign;
  }
  return nullptr;
}

// Solves equations for variables whose coefficients have a known sign, such as reciprocals.
Fact RealSearch::clear_denominators(Facts& facts, bool only_reciprocals) {
  std::set<Polynomial> undecided;
  for (bool again = true; again;) {
    again = false;
    for (const Pivot& pivot : pivots(context_, facts, false)) {
      const bool reciprocal = is_reciprocal(pivot);
      if (only_reciprocals && !reciprocal) continue;
      if (!undecided.insert(pivot.coefficient).second) continue;
      Fact sign = sign_of(pivot.coefficient, facts);
      if (is_absurd(sign)) return sign;
      std::optional<Facts> smaller = sign ? eliminated(facts, pivot, sign) : std::nullopt;
      // A split on this denominator is better than solving for one of its variables.
      if (!smaller && reciprocal && !only_reciprocals) return nullptr;
      if (!smaller) continue;
      facts = std::move(*smaller);
      if (Fact absurd = simplify(context_, facts, false)) return absurd;
      undecided.erase(pivot.coefficient);
      again = true;
      break;
    }
  }
  return nullptr;
}

Fact RealSearch::by_identities(const Facts& facts, int splits) {
  // Near products are sparse, so Z3's simplex can take more of them.
  if (Fact absurd = refute_by_near_products(context_, facts, 3 * effort_.products)) return absurd;
  const std::size_t lowest = degree_of(facts);
  for (std::size_t degree = lowest; degree <= lowest + effort_.extra_degree; ++degree) {
    if (Fact absurd = refute_by_all_products(context_, facts, degree, effort_.products)) {
      return absurd;
    }
    for (std::size_t factors = 1; factors <= 2 + effort_.extra_degree / 2; ++factors) {
      if (factors > 1 && factors > facts.size()) break;
      const Facts found = consequences_of_squares(facts, {degree, factors, effort_.equations});
      if (found.empty()) continue;
      if (is_absurd(found[0])) return found[0];
      if (splits == 0) continue;
      Facts more = facts;
      more.insert(more.end(), found.begin(), found.end());
      return refute(std::move(more), splits - 1, true);
    }
  }
  return nullptr;
}

// Splits on the order of the variables. Many symmetric inequalities are tight only where two are
// equal, and have coefficients of one sign on each such wedge.
Fact RealSearch::by_ordering(Facts facts) {
  if (Fact absurd = tidy(context_, facts)) return absurd;
  const std::set<Variable> variables = variables_of(facts);
  if (variables.size() < 2 || variables.size() > kMostOrderedVariables) return nullptr;
  for (const Variable x : variables) {
    for (const Variable y : variables) {
      const Polynomial gap = Polynomial::variable(x) - Polynomial::variable(y);
      if (y >= x || std::any_of(facts.begin(), facts.end(), [&](const Fact& fact) {
            const Polynomial part = fact->polynomial.without_constant();
            return part == gap || part == -gap;
          })) {
        continue;
      }
      return by_cases(written(gap), kNonNegative,
                      [&](const Fact& supposed) { return by_ordering(with(facts, supposed)); });
    }
  }
  Facts linear = facts;
  std::erase_if(linear, [](const Fact& fact) { return fact->polynomial.degree() > 1; });
  if (Fact absurd = refute_cheaply(context_, linear, 0)) return absurd;
  return refute_by_subdivision(context_, facts, kOrdered);
}

}  // namespace smtlink::certificate
