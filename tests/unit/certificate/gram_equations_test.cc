#include "certificate/algebra/gram_equations.h"

#include <gtest/gtest.h>

namespace smtlink::certificate {
namespace {

// A sum of squares in x^2, x and 1 is a multiple of x^2 + 2x + CONSTANT. Each row is there twice.
template <typename Number>
GramEquations<Number> parabola(int constant) {
  const Polynomial x = Polynomial::variable(1);
  GramEquations<Number> equations;
  typename GramEquations<Number>::Identity identity;
  equations.add_squares(identity, Polynomial(1), {x * x, x, Polynomial(1)});
  equations.add_squares(identity, -(x * x + 2 * x + Polynomial(constant)), {Polynomial(1)});
  for (const auto& entry : identity) {
    equations.require(entry.second);
    equations.require(entry.second);
  }
  return equations;
}

template <typename Number>
void expect_the_gram_matrix() {
  GramEquations<Number> equations = parabola<Number>(3);
  EXPECT_EQ(equations.prune(), (std::vector<std::vector<std::size_t>>{{1, 2}, {0}}));
  const auto blocks = equations.solve().value_or(std::vector<Matrix>());
  ASSERT_EQ(blocks.size(), 2);
  EXPECT_NEAR(blocks[0][0][1] / blocks[1][0][0], 1, 1e-4);
  EXPECT_NEAR(blocks[0][1][1] / blocks[1][0][0], 3, 1e-4);
}

TEST(GramEquations, AreSolvedWithEitherKindOfNumber) {
  expect_the_gram_matrix<mpq_class>();
  expect_the_gram_matrix<double>();
}

TEST(GramEquations, HaveNoSolutionForAPolynomialThatChangesSign) {
  GramEquations<mpq_class> equations = parabola<mpq_class>(-1);
  equations.prune();
  EXPECT_FALSE(equations.solve());
}

TEST(GramEquations, MakeAnyValuesExact) {
  GramEquations<mpq_class> equations = parabola<mpq_class>(3);
  equations.prune();
  ASSERT_TRUE(equations.solve());
  std::vector<mpq_class> values{7, 2, 5, 3};
  equations.project(values);
  for (const auto& row : equations.rows()) EXPECT_EQ(weighted_sum(row, values), 0);
}

}  // namespace
}  // namespace smtlink::certificate
