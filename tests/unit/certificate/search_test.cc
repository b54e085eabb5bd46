// tests/books/checker/methods.lisp has ACL2 check what the search finds.
#include <gtest/gtest.h>
#include <z3++.h>

#include "certificate/boolean/cases.h"
#include "certificate/generators.h"
#include "certificate/writing/find.h"
#include "wire/text.h"

namespace smtlink::certificate {
namespace {

using core::Id;
using core::Op;

class Builder {
 public:
  // The variables 1 to COUNT of polynomials are the nodes with those numbers.
  explicit Builder(int count, Op sort = Op::kReal) {
    number(0);
    for (int x = 0; x < count; ++x) node(sort);
    true_ = node(Op::kTrue);
    false_ = node(Op::kFalse);
  }

  Id node(Op op, Id a = 0, Id b = 0, Id c = 0) {
    formula_.nodes.push_back({op, {a, b, c}, 0});
    return static_cast<Id>(formula_.nodes.size() - 1);
  }

  Id number(const mpq_class& value) {
    const Id id = node(Op::kNumber);
    formula_.nodes[id].number = value;
    return id;
  }

  Id term(const Polynomial& p) {
    Id total = 0;
    for (const auto& [monomial, factor] : p.terms()) {
      Id part = number(factor);
      for (const Variable x : monomial) part = node(Op::kMultiply, part, x);
      total = node(Op::kAdd, total, part);
    }
    return total;
  }

  Id negation(Id a) { return node(Op::kIf, a, false_, true_); }
  Id either(Id a, Id b) { return node(Op::kIf, a, true_, b); }
  Id negative(const Polynomial& p) { return node(Op::kLess, term(p), 0); }
  Id nonnegative(const Polynomial& p) { return negation(negative(p)); }
  void require(Id id) { formula_.assertions.push_back(id); }
  [[nodiscard]] const core::Formula& formula() const { return formula_; }

  // The certificate's text, or nothing.
  [[nodiscard]] std::string refutation() const {
    z3::context context;
    const Finding found = find_certificate(context, formula_);
    return found.certificate.is_nil() ? "" : wire::print(found.certificate);
  }

 private:
  core::Formula formula_;
  Id true_ = 0;
  Id false_ = 0;
};

Polynomial var(Variable x) { return Polynomial::variable(x); }

Builder motzkin(const mpq_class& weight) {
  Builder builder(2);
  const Polynomial xx = var(1) * var(1);
  const Polynomial yy = var(2) * var(2);
  builder.require(builder.negative(xx * yy * (xx + yy - Polynomial(weight)) + Polynomial(1)));
  return builder;
}

TEST(Search, FindsASumOfSquaresQuietlyAndTheSameEachTime) {
  testing::internal::CaptureStdout();
  const std::string first = motzkin(3).refutation();
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
  EXPECT_NE(first.find(":SQUARE"), std::string::npos);
  EXPECT_EQ(motzkin(3).refutation(), first);
  EXPECT_EQ(motzkin(mpq_class(3001, 1000)).refutation(), "");
}

TEST(Search, RoundsOnlyIntegers) {
  for (const Op sort : {Op::kInt, Op::kReal}) {
    Builder builder(1, sort);
    builder.require(builder.negative(-var(1)));
    builder.require(builder.negative(var(1) - Polynomial(1)));
    EXPECT_EQ(builder.refutation().empty(), sort == Op::kReal);
  }
}

std::string pigeonhole(int pigeons, int holes) {
  Builder builder(pigeons * holes, Op::kBool);
  const auto sits = [&](int pigeon, int hole) {
    return static_cast<Id>(1 + pigeon * holes + hole);
  };
  for (int pigeon = 0; pigeon < pigeons; ++pigeon) {
    Id somewhere = sits(pigeon, 0);
    for (int hole = 0; hole < holes; ++hole) {
      somewhere = builder.either(somewhere, sits(pigeon, hole));
      for (int other = 0; other < pigeon; ++other) {
        builder.require(builder.either(builder.negation(sits(pigeon, hole)),
                                       builder.negation(sits(other, hole))));
      }
    }
    builder.require(somewhere);
  }
  return builder.refutation();
}

TEST(Search, WritesResolutionSteps) {
  EXPECT_NE(pigeonhole(6, 5).find(":RESOLVE"), std::string::npos);
  EXPECT_EQ(pigeonhole(5, 5), "");
}

// Each cell of a ring takes its own value or its neighbour's, and none was after a common clock,
// but for LATE. The formula says that one now is.
Builder ring(Variable cells, Variable late) {
  Builder builder(static_cast<int>(2 * cells + 1));
  const Polynomial clock = var(2 * cells + 1);
  Id some = builder.node(Op::kFalse);
  for (Variable cell = 1; cell <= cells; ++cell) {
    const Polynomial next = var(cells + cell);
    builder.require(builder.nonnegative(clock - var(cell) + Polynomial(cell == late ? 1 : 0)));
    builder.require(builder.either(builder.nonnegative(var(cell) - next),
                                   builder.nonnegative(var(cell % cells + 1) - next)));
    some = builder.either(some, builder.negative(clock - next));
  }
  builder.require(some);
  return builder;
}

TEST(Search, RefutesEachCaseAmongItsNeighbours) {
  const Builder large = ring(60, 0);
  const Cases cases(large.formula());
  ASSERT_EQ(cases.groups().size(), 15U);
  const auto reached = [&](int radius) {
    return cases.near(cases.groups()[0], radius).value_or(std::vector<int>()).size();
  };
  EXPECT_EQ(reached(1), 4U);   // The steps of four cells.
  EXPECT_EQ(reached(2), 11U);  // The bounds of five, and the steps on either side.
  EXPECT_EQ(reached(30), 0U);
  EXPECT_TRUE(Cases(ring(4, 0).formula()).groups().empty());
  EXPECT_NE(large.refutation(), "");
  for (const Variable late : {1, 31, 60}) EXPECT_EQ(ring(60, late).refutation(), "");
}

std::size_t chain_certificate_size(int steps) {
  Builder builder(1);
  builder.require(builder.nonnegative(var(1) + Polynomial(2)));
  Id x = 1;
  for (int step = 0; step < steps; ++step) {
    const Id up = builder.node(Op::kAdd, x, builder.number(3));
    const Id down = builder.node(Op::kAdd, x, builder.number(-2));
    x = builder.node(Op::kIf, builder.node(Op::kLess, x, 0), up, down);
  }
  builder.require(builder.node(Op::kLess, x, builder.number(-2)));
  return builder.refutation().size();
}

TEST(Search, ProvesAChainOfChoicesInLinearSpace) {
  const std::size_t small = chain_certificate_size(100);
  const std::size_t large = chain_certificate_size(400);
  EXPECT_GT(large, 0U);
  EXPECT_LT(large, 5 * small);
}

// A counter steers X towards zero through a nonlinear gain, so the paths double with each step.
std::size_t loop_certificate_size(int steps) {
  Builder builder(2);
  for (const int side : {1, -1}) {
    for (const Variable x : {1, 2}) {
      builder.require(builder.nonnegative(mpq_class(side) * var(x) + Polynomial(1)));
    }
  }
  Id x = 1;
  for (int step = 0; step < steps; ++step) {
    const Id push =
        builder.node(Op::kIf, builder.node(Op::kLess, x, 0), builder.number(1), builder.number(-1));
    const Id gain = builder.node(Op::kAdd, builder.node(Op::kMultiply, x, 2), builder.number(2));
    const Id damped = builder.node(Op::kMultiply, x, builder.number(mpq_class(1, 4)));
    const Id kick = builder.node(Op::kMultiply, push, builder.number(mpq_class(1, 4)));
    x = builder.node(Op::kAdd, builder.node(Op::kMultiply, damped, gain), kick);
  }
  builder.require(builder.node(Op::kLess, builder.number(mpq_class(3, 10)), x));
  return builder.refutation().size();
}

TEST(Search, ProvesANonlinearLoopInLinearSpace) {
  const std::size_t small = loop_certificate_size(10);
  const std::size_t large = loop_certificate_size(40);
  EXPECT_GT(large, 0U);
  EXPECT_LT(large, 8 * small);
}

TEST(Search, ClosesNodesThatWouldExplode) {
  Builder builder(2);
  Id x = builder.term(var(1) + var(2) + Polynomial(1));
  for (int step = 0; step < 60; ++step) x = builder.node(Op::kMultiply, x, x);
  builder.require(builder.node(Op::kLess, builder.node(Op::kAdd, x, builder.number(1)), x));
  const std::string certificate = builder.refutation();
  EXPECT_TRUE(certificate.starts_with("(1 (")) << certificate;
}

TEST(Search, NeverRefutesAFormulaWithAPlantedSolution) {
  Dice dice(4);
  for (int round = 0; round < 40; ++round) {
    const std::map<Variable, mpq_class> point = dice.point(2);
    Builder builder(2);
    for (int count = 0; count < 4; ++count) {
      const Polynomial p = dice.polynomial(2, 3);
      const Id planted = builder.nonnegative(p - Polynomial(p.at(point)));
      builder.require(count == 0 ? builder.either(builder.negative(p), planted) : planted);
    }
    EXPECT_EQ(builder.refutation(), "") << "round " << round;
  }
}

}  // namespace
}  // namespace smtlink::certificate
