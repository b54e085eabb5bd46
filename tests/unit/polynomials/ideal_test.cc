#include "polynomials/ideal.h"

#include <gtest/gtest.h>

namespace smtlink {
namespace {

Polynomial x(Variable index) { return Polynomial::variable(index); }

// Both x1 and x2 are inverses of x0.
std::vector<Polynomial> inverses() {
  return {x(0) * x(1) - Polynomial(1), x(0) * x(2) - Polynomial(1)};
}

Polynomial combined(const std::vector<Polynomial>& factors, const std::vector<Polynomial>& parts) {
  Polynomial total;
  for (std::size_t i = 0; i < factors.size(); ++i) total.add_product(factors[i], parts.at(i));
  return total;
}

TEST(Ideal, GivesCofactorsThatAddUp) {
  std::vector<Polynomial> generators = inverses();
  generators.emplace_back();
  generators.push_back(3 * x(0) * x(1) * x(3) - x(2));
  for (const Polynomial& target : {x(1) - x(2), 3 * x(3) - x(1), Polynomial()}) {
    const auto factors = cofactors_of(target, generators).value_or(std::vector<Polynomial>());
    ASSERT_EQ(factors.size(), generators.size());
    EXPECT_EQ(combined(factors, generators), target);
  }
}

TEST(Ideal, HasNoneForANonMember) { EXPECT_FALSE(cofactors_of(x(0) - x(1), inverses())); }

TEST(Ideal, DerivesEachConsequenceFromThoseBefore) {
  std::vector<Polynomial> known = inverses();
  known.push_back(x(1) * x(1) - x(2) * x(2) - Polynomial(2));
  const std::vector<Consequence> found = consequences_of({known.data(), &known[1], &known[2]}, 4);
  for (const auto& [value, factors] : found) {
    EXPECT_EQ(combined(factors, known), value);
    known.push_back(value);
  }
  ASSERT_FALSE(found.empty());
  EXPECT_EQ(found[0].value, x(2) - x(1));
  EXPECT_TRUE(found.back().value.is_constant());
}

TEST(Ideal, LeavesPairsOfHighDegreeAlone) {
  const std::vector<Polynomial> known = inverses();
  EXPECT_TRUE(consequences_of({known.data(), &known[1]}, 2).empty());
}

}  // namespace
}  // namespace smtlink
