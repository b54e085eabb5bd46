#include "certificate/conjunction/simplify.h"

#include <algorithm>
#include <map>
#include <utility>

#include "certificate/conjunction/equations.h"
#include "certificate/conjunction/intervals.h"
#include "certificate/conjunction/linear.h"

namespace smtlink::certificate {
namespace {

constexpr std::size_t kMostNeighbourhoods = 3;
constexpr std::size_t kHighestGcdDegree = 60;

// The facts about one polynomial P, up to its constant: P + c = 0, P + c >= 0, c - P >= 0 and
// P + c /= 0.
class Group {
 public:
  Fact add(const Fact& fact) {
    for (const Fact& other : {equation_, lower_, upper_}) {
      if (Fact absurd = other ? clash(fact, other) : nullptr) return absurd;
    }
    if (fact->signs == kNonZero) {
      holes_.try_emplace(fact->polynomial.constant(), fact);
    } else if (fact->signs == kZero) {
      if (!equation_) equation_ = fact;
    } else {
      Fact& old = fact->polynomial.leading_coefficient() > 0 ? lower_ : upper_;
      if (!old || slack(fact) < slack(old)) old = fact;
    }
    return nullptr;
  }

  // Appends the strongest facts, and returns whether any of them is new.
  bool collect(Facts& facts) const {
    const bool pinched =
        lower_ && upper_ && lower_->polynomial.constant() == -upper_->polynomial.constant();
    if (equation_ || pinched) {
      const Fact equation = equation_ ? equation_ : both(lower_, scaled(-1, upper_));
      const auto hole = holes_.find(equation->polynomial.constant());
      facts.push_back(hole == holes_.end() ? equation : both(equation, hole->second));
      return hole != holes_.end();
    }
    bool fresh = false;
    Fact lower = lower_;
    Fact upper = upper_;
    for (const auto& [offset, hole] : holes_) {
      const int above = lower ? cmp(lower->polynomial.constant(), offset) : 1;
      const int below = upper ? cmp(upper->polynomial.constant(), -offset) : 1;
      if (above > 0 && below > 0) facts.push_back(hole);
      if (above == 0 && lower->signs != kPositive) lower = both(lower, hole);
      if (below == 0 && upper->signs != kPositive) upper = both(upper, scaled(-1, hole));
      fresh = lower != lower_ || upper != upper_;
    }
    if (lower) facts.push_back(lower);
    if (upper) facts.push_back(upper);
    return fresh;
  }

 private:
  static std::pair<mpq_class, bool> slack(const Fact& fact) {
    return {fact->polynomial.constant(), fact->signs != kPositive};
  }

  Fact equation_;
  Fact lower_;
  Fact upper_;
  std::map<mpq_class, Fact> holes_;
};

Fact divided(const Fact& fact, const Fact& divisor) {
  if (divisor->polynomial.degree() >= fact->polynomial.degree()) return nullptr;
  std::optional<Polynomial> quotient = exact_quotient(fact->polynomial, divisor->polynomial);
  if (!quotient) return nullptr;
  return ruled_out(written(std::move(*quotient)), complement(fact->signs),
                   [&](const Fact& supposed) {
                     return sum({product(divisor, supposed), scaled(-1, fact)});
                   });
}

// Facts D > 0 and D /= 0, with x > 0 for each bound such as x >= 2.
Facts divisors_among(const Facts& facts) {
  Facts divisors;
  for (const Fact& fact : facts) {
    const Polynomial& p = fact->polynomial;
    if ((fact->signs & kZero) == 0) divisors.push_back(fact);
    if (fact->signs == kNonZero) {
      if (p.size() < 10) divisors.push_back(square(fact));
    } else if (p.size() == 2 && p.degree() == 1 && p.constant() < 0) {
      divisors.push_back(sum({fact, constant(-p.constant())}));
    }
  }
  return divisors;
}

bool has_strict_sign(const Facts& divisors, const Polynomial& p) {
  const Polynomial normal = normalized(written(p))->polynomial;
  return std::any_of(divisors.begin(), divisors.end(), [&](const Fact& divisor) {
    return divisor->signs == kPositive &&
           (divisor->polynomial == normal || divisor->polynomial == -normal);
  });
}

std::vector<Polynomial> evident_factors(const Facts& facts) {
  std::vector<Polynomial> factors;
  std::map<Variable, std::vector<const Polynomial*>> univariate;
  for (const Fact& fact : facts) {
    const Polynomial& p = fact->polynomial;
    if (p.degree() < 2) continue;
    const std::set<Variable> variables = p.variables();
    for (const Variable x : variables) {
      if (p.coefficients(x)[0].is_zero()) factors.push_back(Polynomial::variable(x));
    }
    if (variables.size() > 1 || p.degree() > kHighestGcdDegree) continue;
    const Variable x = *variables.begin();
    factors.push_back(common_divisor(p, p.derivative(x)));
    for (const Polynomial* other : univariate[x]) {
      Polynomial common = common_divisor(p, *other);
      if (common.degree() < std::max(p.degree(), other->degree())) factors.push_back(common);
    }
    univariate[x].push_back(&p);
  }
  return factors;
}

// Replaces each fact by its remainder modulo the other equations, where that is simpler.
bool reduce_by_equations(Facts& facts) {
  bool changed = false;
  for (Fact& fact : facts) {
    Facts others;
    std::copy_if(facts.begin(), facts.end(), std::back_inserter(others), [&](const Fact& other) {
      return other->signs == kZero && other != fact && !other->polynomial.is_constant();
    });
    if (others.empty()) continue;
    const Polynomial& p = fact->polynomial;
    const Polynomial rest = reduced(p, others);
    if (std::pair(rest.size(), rest.degree()) < std::pair(p.size(), p.degree()) ||
        (rest.degree() < p.degree() && p.variables().size() == 1 && rest.variables().size() < 2)) {
      fact = reduced(fact, others);
      changed = true;
    }
  }
  return changed;
}

}  // namespace

Fact tidy(const Context& context, Facts& facts) {
  for (bool again = true; again;) {
    std::map<Polynomial, Group> groups;
    for (const Fact& given : facts) {
      Fact fact = tightened(context, given);
      if (is_absurd(fact)) return fact;
      if (fact->polynomial.is_constant() || fact->signs == kAnySign) continue;
      Polynomial key = fact->polynomial.without_constant();
      if (key.leading_coefficient() < 0) key = -std::move(key);
      if (Fact absurd = groups[std::move(key)].add(fact)) return absurd;
    }
    facts.clear();
    again = false;
    for (const auto& entry : groups) again = entry.second.collect(facts) || again;
  }
  return nullptr;
}

bool cancel_factors(Facts& facts) {
  if (degree_of(facts) < 2) return false;
  const Facts divisors = divisors_among(facts);
  bool found = false;
  for (Fact& fact : facts) {
    for (const Fact& divisor : divisors) {
      if (divisor->signs == kNonZero && fact->signs != kZero && fact->signs != kNonZero) continue;
      while (Fact quotient = divided(fact, divisor)) {
        fact = std::move(quotient);
        found = true;
      }
    }
  }
  return found;
}

void drop_unconstrained(Facts& facts) {
  for (bool again = true; again;) {
    std::map<Variable, Signs> directions;
    for (const Fact& fact : facts) {
      for (const auto& [monomial, factor] : fact->polynomial.terms()) {
        Signs direction = signs_of(sgn(factor));
        if (fact->signs == kNonZero) direction = 0;
        if (fact->signs == kZero || monomial.size() > 1) direction = kNonZero;
        for (const Variable x : monomial) directions[x] |= direction;
      }
    }
    again = 0 < std::erase_if(facts, [&](const Fact& fact) {
              const std::set<Variable> variables = fact->polynomial.variables();
              return std::any_of(variables.begin(), variables.end(),
                                 [&](Variable x) { return directions[x] != kNonZero; });
            });
  }
}

Fact simplify(const Context& context, Facts& facts, bool keep_integers) {
  constexpr int kMostReductions = 20;
  for (int reductions = 0;;) {
    if (Fact absurd = tidy(context, facts)) return absurd;
    std::optional<Facts> smaller;
    for (const Pivot& pivot : pivots(context, facts, keep_integers)) {
      if (!pivot.coefficient.is_constant()) break;
      smaller = eliminated(facts, pivot, written(pivot.coefficient));
      if (smaller) break;
    }
    if (smaller) {
      facts = std::move(*smaller);
    } else if (!cancel_factors(facts) &&
               (keep_integers || ++reductions > kMostReductions || !reduce_by_equations(facts))) {
      drop_unconstrained(facts);
      return nullptr;
    }
  }
}

std::vector<Facts> neighbourhoods(const Context& context, const Facts& facts) {
  Facts centres = facts;
  std::erase_if(centres, [](const Fact& fact) { return fact->polynomial.degree() < 2; });
  std::stable_sort(centres.begin(), centres.end(), [](const Fact& a, const Fact& b) {
    return a->polynomial.size() > b->polynomial.size();
  });
  const Facts bounds = Intervals(context, facts).variable_bounds();
  std::vector<Facts> result;
  std::set<Fact> covered;
  for (const Fact& centre : centres) {
    if (result.size() == kMostNeighbourhoods) break;
    if (covered.contains(centre)) continue;
    const std::set<Variable> variables = centre->polynomial.variables();
    const auto is_near = [&](const Fact& fact) { return mentions_only(fact, variables); };
    Facts part;
    std::copy_if(facts.begin(), facts.end(), std::back_inserter(part), is_near);
    if (part.size() == facts.size()) return {facts};
    covered.insert(part.begin(), part.end());
    std::copy_if(bounds.begin(), bounds.end(), std::back_inserter(part), is_near);
    if (!tidy(context, part)) result.push_back(std::move(part));
  }
  return result;
}

std::optional<Polynomial> undecided_factor(const Facts& facts) {
  const Facts divisors = divisors_among(facts);
  for (const Polynomial& factor : evident_factors(facts)) {
    if (!factor.is_constant() && !has_strict_sign(divisors, factor)) {
      return mpq_class(1 / factor.content()) * factor;
    }
  }
  return std::nullopt;
}

}  // namespace smtlink::certificate
