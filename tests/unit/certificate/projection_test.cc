#include "certificate/conjunction/projection.h"

#include <gtest/gtest.h>
#include <z3++.h>

#include "certificate/conjunction/simplify.h"
#include "certificate/generators.h"
#include "polynomials/factors.h"

namespace smtlink::certificate {
namespace {

class Projection : public testing::Test {
 protected:
  bool refutes(Facts facts) {
    return tidy(context, facts) ||
           is_absurd(refute_by_projection(context, facts, {300, 300'000, 400}));
  }

  Fact given(const Polynomial& p, Signs signs) { return node_fact(1, ++literals, p, signs); }

  z3::context z3;
  Context context{z3, std::vector<bool>(4)};
  int literals = 0;
};

TEST(Factors, MultiplyBackAndEliminate) {
  Dice dice(11);
  for (int round = 0; round < 60; ++round) {
    const Polynomial f = dice.polynomial(3, 3);
    const Polynomial g = dice.polynomial(3, 3);
    Polynomial expected;
    expected.add_product(f * f, g);
    if (f.is_constant() || g.is_constant()) continue;
    EXPECT_EQ(large_product(f * f, g), expected);
    const Factorization found = factorize(expected);
    Polynomial whole(found.constant);
    for (const auto& [base, exponent] : found.powers) {
      for (unsigned i = 0; i < exponent; ++i) whole = whole * base;
    }
    EXPECT_EQ(whole, expected);
    if (f.degree_in(1) == 0 || g.degree_in(1) == 0) continue;
    if (const std::optional<Cofactors> cofactors = eliminating_cofactors(f, g, 1, 10'000)) {
      const Polynomial rest = cofactors->a * f + cofactors->b * g;
      EXPECT_FALSE(rest.is_zero());
      EXPECT_EQ(rest.degree_in(1), 0U);
    }
  }
}

// Products of shared factors are tight at irrational roots. nlsat is the judge, and in one variable
// it has no order to get wrong.
TEST_F(Projection, DecidesEverySystemInOneVariable) {
  Dice dice(12);
  int refuted = 0;
  for (int round = 0; round < 150; ++round) {
    const std::array factors{dice.polynomial(1, 4), dice.polynomial(1, 3), dice.polynomial(1, 2)};
    Facts facts;
    for (int count = 0; count < 3; ++count) {
      Polynomial p(1);
      for (int i = dice.between(1, 3); i > 0; --i) p = p * factors.at(dice.between(0, 2));
      facts.push_back(given(p, dice.between(1, 6)));
    }
    const bool infeasible =
        context.oracle().decide(facts, 10'000'000).verdict == Verdict::kInfeasible;
    ASSERT_EQ(refutes(facts), infeasible) << "round " << round;
    refuted += infeasible ? 1 : 0;
  }
  EXPECT_GT(refuted, 30);
  EXPECT_LT(refuted, 120);
}

// F and G are not negative, so neither is a combination with positive weights. All three vanish
// together, mostly at irrational points.
TEST_F(Projection, RefutesCurvesThatMeetAndNotThoseThatMiss) {
  Dice dice(13);
  const Polynomial x = Polynomial::variable(1);
  const Polynomial y = Polynomial::variable(2);
  for (int round = 0; round < 8; ++round) {
    const Polynomial f = Polynomial(dice.between(2, 7)) - x * x - y * y;
    const Polynomial g = y - mpq_class(dice.between(1, 3)) * x * x * x + dice.fraction() / 9 * x;
    const Polynomial h = (Polynomial(1) + y * y) * f + (Polynomial(dice.between(1, 3)) + x * x) * g;
    const Facts region{given(f, kNonNegative), given(g, kNonNegative)};
    EXPECT_TRUE(refutes(with(region, given(h, kNegative)))) << "round " << round;
    EXPECT_FALSE(refutes(with(region, given(h, kNonPositive)))) << "round " << round;
  }
}

TEST_F(Projection, RefutesAnIsolatedPointOfASingularCurve) {
  const Polynomial x = Polynomial::variable(1);
  const Polynomial y = Polynomial::variable(2);
  const Polynomial a = x * x - Polynomial(2);
  const Polynomial b = y * y * y - x - Polynomial(1);
  const Facts box{given(Polynomial(9) - x * x, kPositive), given(Polynomial(9) - y * y, kPositive)};
  EXPECT_TRUE(refutes(with(box, given(a * a + b * b, kNegative))));
  EXPECT_FALSE(refutes(with(box, given(a * a + b * b, kNonPositive))));
}

}  // namespace
}  // namespace smtlink::certificate
