#include "certificate/conjunction/bulky.h"

#include <algorithm>

#include "certificate/conjunction/cell.h"
#include "certificate/conjunction/squares.h"
#include "certificate/conjunction/subdivision.h"

namespace smtlink::certificate {
namespace {

constexpr std::size_t kLongPolynomial = 25;
constexpr std::size_t kVeryLongPolynomial = 100;
constexpr std::size_t kMostBulkyVariables = 8;
constexpr std::size_t kFewVariables = 3;
constexpr std::size_t kFewEquations = 200;
constexpr std::size_t kEquationsPerTerm = 3;
constexpr SubdivisionLimits kBox{600, 2'000'000, 0};

Fact by_squares(const Facts& facts, std::size_t equations) {
  const std::size_t degree = degree_of(facts);
  const Facts found = consequences_of_squares(facts, {degree + degree % 2, 1, equations});
  return !found.empty() && is_absurd(found[0]) ? found[0] : nullptr;
}

bool is_bounded(const Context& context, const Facts& facts) {
  return std::ranges::all_of(box_cell(facts, Intervals(context, facts)),
                             [](const Axis& axis) { return axis.lower.gap && axis.upper.gap; });
}

// Whether FACT fails far out along each axis.
bool falls_away(const Fact& fact, const std::set<Variable>& variables) {
  const Polynomial& p = fact->polynomial;
  return fact->signs != kNonZero && p.degree() % 2 == 0 &&
         std::ranges::all_of(variables, [&](Variable x) {
           const auto top = p.terms().find(Monomial(p.degree(), x));
           return top != p.terms().end() && top->second < 0;
         });
}

// A ball that holds the solutions of one of FACTS, as the level set of a Lyapunov function is held.
Fact enclosing_ball(const Facts& facts, std::size_t equations) {
  const std::set<Variable> variables = variables_of(facts);
  const auto fact = std::ranges::find_if(facts, [&](auto& f) { return falls_away(f, variables); });
  if (fact == facts.end() || variables.size() > kFewVariables) return nullptr;
  Polynomial distance;
  for (const Variable x : variables) distance.add({x, x}, 1);
  for (const int radius : {2, 4, 32, 1024}) {
    const Fact inside = written(Polynomial(radius * radius) - distance);
    const CaseRefutation outside = [&](const Fact& supposed) {
      return by_squares({*fact, normalized(supposed)}, equations);
    };
    if (Fact ball = ruled_out(inside, kNegative, outside)) return ball;
  }
  return nullptr;
}

}  // namespace

Fact refute_bulky(Context& context, const Facts& facts) {
  std::size_t terms = 0;
  for (const Fact& fact : facts) terms = std::max(terms, fact->polynomial.size());
  const std::size_t variables = variables_of(facts).size();
  if (terms < kLongPolynomial || variables < 2 || variables > kMostBulkyVariables) return nullptr;
  const std::size_t equations = kFewEquations + kEquationsPerTerm * terms;
  Facts bounded = facts;
  if (!is_bounded(context, facts)) {
    Fact ball = enclosing_ball(facts, equations);
    if (is_absurd(ball)) return ball;
    bounded = ball ? with(facts, ball) : Facts();
  }
  Point corner;
  if (Fact absurd = refute_by_subdivision(context, bounded, kBox, &corner)) return absurd;
  if (!corner.empty() && std::ranges::all_of(facts, [&](auto& f) { return holds_at(f, corner); })) {
    context.set_solution(std::move(corner));
    return nullptr;
  }
  // In few variables, factors and resultants usually do better on all but the longest.
  if (variables <= kFewVariables && terms < kVeryLongPolynomial) return nullptr;
  return by_squares(facts, equations);
}

}  // namespace smtlink::certificate
