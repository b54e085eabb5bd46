// What the certificate search assumes of CaDiCaL and of the semidefinite solver, whichever they
// are.
#include <gtest/gtest.h>

#include <cadical.hpp>

#include "certificate/algebra/semidefinite.h"
#include "certificate/boolean/cadical.h"
#include "certificate/words/hints.h"

namespace smtlink::certificate {
namespace {

using namespace std::string_view_literals;

TEST(Cadical, GivesTheValueOfALiteralOfEitherSign) {
  CaDiCaL::Solver solver;
  keep_steps_checkable(solver);
  declare_variables_up_to(solver, 3);
  for (const int literal : {1, 0, -2, 0}) solver.add(literal);
  ASSERT_EQ(solver.solve(), kSatisfiable);
  EXPECT_TRUE(is_satisfied(solver, 1) && is_satisfied(solver, -2));
  EXPECT_FALSE(is_satisfied(solver, -1) || is_satisfied(solver, 2));
  EXPECT_NE(is_satisfied(solver, 3), is_satisfied(solver, -3));
}

// Follows a trace from the four clauses on gates 2 and 3. In it, a byte is twice a variable.
words::Verdict follow(std::string_view trace) {
  const words::Stop stop = false;
  return words::hinted_proof(4, {{12, {2, 3}}, {13, {2, -3}}, {14, {-2, 3}}, {15, {-2, -3}}}, trace,
                             stop);
}

TEST(Cadical, ATraceThatCannotBeFollowedIsAnError) {
  EXPECT_TRUE(std::holds_alternative<words::ClauseProof>(follow("a\4\0a\0"sv)));
  for (const std::string_view trace :
       {"a\10\0"sv, ""sv, "a\12\4\0"sv, "d\377\377\377\177\0"sv, "a\377\377\377\377\377\377\0"sv}) {
    EXPECT_THROW(follow(trace), UncheckableProof);
  }
}

// The blocks are a 2 by 2 matrix X and a number y.
const Position kTop{0, 0, 0};
const Position kCorner{0, 0, 1};
const Position kBottom{0, 1, 1};
const Position kAlone{1, 0, 0};

TEST(Semidefinite, FindsASolutionOfTheGreatestRank) {
  const auto blocks =
      solve_semidefinite({2, 1}, {{{kTop, 1}, {kCorner, -2}}, {{kAlone, 1}, {kTop, -1}}})
          .value_or(std::vector<Matrix>());
  ASSERT_EQ(blocks.size(), 2U);
  EXPECT_NEAR(blocks[0][0][0], 2 * blocks[0][1][0], 1e-7);
  EXPECT_NEAR(blocks[0][0][0], blocks[1][0][0], 1e-7);
  EXPECT_GT(least_eigenvalue(blocks[0]), 0.01);
}

TEST(Semidefinite, FindsOneThatMustBeSingular) {
  const auto blocks = solve_semidefinite({2, 1}, {{{kTop, 1}, {kCorner, -2}, {kBottom, 1}}})
                          .value_or(std::vector<Matrix>());
  ASSERT_EQ(blocks.size(), 2U);
  const auto ranges = numerical_ranges(blocks).value_or(std::vector<Matrix>(1));
  ASSERT_EQ(ranges[0].size(), 1U);
  EXPECT_NEAR(ranges[0][0][0], ranges[0][0][1], 1e-4);
}

TEST(Semidefinite, FindsNoneIfOnlyZeroFits) {
  EXPECT_FALSE(solve_semidefinite({2, 1}, {{{kTop, 1}, {kCorner, -1}, {kBottom, 1}, {kAlone, 1}}}));
}

}  // namespace
}  // namespace smtlink::certificate
