#include <gtest/gtest.h>
#include <z3++.h>

#include "certificate/algebra/tensor.h"
#include "certificate/conjunction/equations.h"
#include "certificate/conjunction/intervals.h"
#include "certificate/conjunction/simplify.h"
#include "certificate/generators.h"

namespace smtlink::certificate {
namespace {

constexpr int kRounds = 300;

using Point = std::map<Variable, mpq_class>;

bool holds(const Fact& fact, const Point& point) {
  return (fact->signs & signs_of(sgn(fact->polynomial.at(point)))) != 0;
}

Fact given(Polynomial p, Signs signs) { return node_fact(1, 1, std::move(p), signs); }

Context reals() {
  static z3::context z3;
  return {z3, std::vector<bool>(4)};
}

// Facts that hold at POINT, many of them only just.
Facts facts_at(Dice& dice, const Point& point) {
  Facts facts;
  for (int count = dice.between(2, 7); count > 0; --count) {
    Polynomial p = dice.polynomial(3, dice.between(1, 3));
    p += Polynomial(dice.between(0, 1) - p.at(point));
    const Signs signs = signs_of(sgn(p.at(point))) | signs_of(dice.between(-1, 1));
    if (!p.is_constant()) facts.push_back(normalized(given(p, signs)));
  }
  return facts;
}

TEST(Polynomial, OperationsAgreeWithEvaluation) {
  Dice dice(1);
  for (int round = 0; round < kRounds; ++round) {
    const Polynomial p = dice.polynomial(3, 3);
    const Polynomial q = dice.polynomial(3, 3);
    const Point point = dice.point(3);
    EXPECT_EQ((p * q - p).at(point), p.at(point) * q.at(point) - p.at(point));
    if (q.is_zero()) continue;
    EXPECT_EQ(exact_quotient(p * q, q), p);
    const Division division = divide(p, {&q});
    EXPECT_EQ(division.quotients[0] * q + division.remainder, p);
  }
}

TEST(Polynomial, FindsTheSimplestFraction) {
  EXPECT_EQ(simplest_between(mpq_class(33, 100), mpq_class(17, 50)), mpq_class(1, 3));
  EXPECT_EQ(simplest_between(mpq_class(-63, 20), mpq_class(-157, 50)), mpq_class(-22, 7));
  EXPECT_EQ(simplest_between(-1, 5), 0);
}

TEST(Signs, AreExactlyThoseThatNumbersCanHave) {
  for (Signs a = 1; a <= kAnySign; ++a) {
    for (Signs b = 1; b <= kAnySign; ++b) {
      Signs sums = 0;
      Signs products = 0;
      for (int x = -2; x <= 2; ++x) {
        for (int y = -2; y <= 2; ++y) {
          if ((a & signs_of(x)) == 0 || (b & signs_of(y)) == 0) continue;
          sums |= signs_of(x + y);
          products |= signs_of(x * y);
        }
      }
      EXPECT_EQ(signs_of_sum(a, b), sums);
      EXPECT_EQ(signs_of_product(a, b), products);
    }
  }
}

TEST(Derivation, ForgetsASuppositionThatItDidNotUse) {
  Fact absurd = given(Polynomial(-1), kPositive);
  int cases = 0;
  const Fact result = by_cases(written(Polynomial::variable(1)), kPositive, [&](const Fact&) {
    ++cases;
    return absurd;
  });
  EXPECT_EQ(result, absurd);
  EXPECT_EQ(cases, 1);
}

TEST(Simplification, KeepsEverySolution) {
  Dice dice(2);
  const Context context = reals();
  for (int round = 0; round < kRounds; ++round) {
    const Point point = dice.point(3);
    Facts facts = facts_at(dice, point);
    const Intervals intervals(context, facts);
    ASSERT_FALSE(intervals.contradiction());
    for (const Fact& bound : intervals.variable_bounds()) facts.push_back(bound);
    ASSERT_FALSE(tidy(context, facts));
    cancel_factors(facts);
    for (const Fact& fact : facts) EXPECT_TRUE(holds(fact, point));
    for (const Pivot& pivot : pivots(context, facts, false)) {
      const Signs sign = signs_of(sgn(pivot.coefficient.at(point)));
      if (sign == kZero) continue;
      const auto rest = eliminated(facts, pivot, given(pivot.coefficient, sign));
      for (const Fact& fact : rest.value_or(Facts{})) {
        EXPECT_TRUE(holds(fact, point));
        EXPECT_EQ(fact->polynomial.degree_in(pivot.variable), 0U);
      }
    }
  }
}

End end_at(const Polynomial& gap) { return {constant(1), given(gap, kNonNegative)}; }

std::vector<int> corner_signs(const Tensor& tensor) {
  return {tensor.corner_sign(0), tensor.corner_sign(1), tensor.corner_sign(2),
          tensor.corner_sign(3)};
}

TEST(Tensor, AHalfIsTheTensorOfHalfTheCell) {
  const Polynomial x = Polynomial::variable(1);
  const Polynomial y = Polynomial::variable(2);
  const Axis outer{1, end_at(x - Polynomial(1)), {}};
  const Cell cell{{2, end_at(y), end_at(x - y)}, outer};
  const Cell lower{{2, end_at(y), end_at(mpq_class(1, 2) * x - y)}, outer};
  Dice dice(3);
  int decided = 0;
  for (int round = 0; round < kRounds; ++round) {
    const Polynomial p = dice.polynomial(2, 4);
    const auto whole = Tensor::of(p, cell, 1000);
    const auto direct = Tensor::of(p, lower, 1000);
    if (!whole || !direct) FAIL() << "a small polynomial has no tensor";
    const Tensor half = whole->half(cell, 0, false);
    const Signs signs = half.signs(lower);
    if (signs != kAnySign) ++decided;
    const mpq_class far = 1 + abs(dice.fraction());
    EXPECT_NE(signs & signs_of(sgn(p.at({{1, far}, {2, far * dice.between(0, 4) / 8}}))), 0U);
    if (half.size() != direct->size()) continue;
    EXPECT_EQ(signs, direct->signs(lower));
    EXPECT_EQ(corner_signs(half), corner_signs(*direct));
  }
  EXPECT_GT(decided, kRounds / 4);
}

}  // namespace
}  // namespace smtlink::certificate
