#include "induction/algorithms/candidates.h"
#include "induction/algorithms/chain.h"
#include "induction/algorithms/depth.h"
#include "induction/algorithms/overflow.h"
#include "induction/algorithms/runs.h"
#include "induction/algorithms/threshold.h"
#include "induction/systems/selection.h"
#include "planner/bench.h"

namespace smtlink::induction {
namespace {

using planner::IsProved;
using planner::kGoalBudget;
using testing::Contains;
using testing::IsEmpty;
using testing::Not;
using testing::SizeIs;

class Algorithms : public planner::BenchTest {
 protected:
  Algorithms() {
    host.submit(R"(
      (defun subtract (n r y q) (cond ((zp n) nil) ((< r y) q) (t (subtract (+ -1 n) (- r y) y (+ q 1)))))
      (defun fork (k x) (cond ((zp k) x) ((< x 0) (fork (+ -1 k) (+ x 1))) (t (fork (+ -1 k) (* 2 x)))))
      (defun line (k x) (if (zp k) x (line (+ -1 k) (+ x 1))))
      (defun lift (p x) (mod (* x (- 2 (* p x))) 65536)))");
  }

  Problem& pose(std::string_view goal) {
    Problem& problem = problem_.emplace(host.literals(goal), hint, tools);
    problem.prover.begin_turn(Budget::of(kGoalBudget));
    return problem;
  }

  Problem& posed() { return problem_.value(); }

  Loop sampled_division() {
    Problem& problem = pose(
        "(implies (and (natp x) (posp y) (natp n) (subtract n x y 0)) (< x (* y (+ 1 (subtract n x "
        "y 0)))))");
    Loop loop = Loop::of(problem).at(0);
    loop.system.points = whole_runs(loop, varied_points(problem, loop.system.context, 20));
    return loop;
  }

  Depth depth(std::string_view goal) { return depth_of(host.literals(goal), hint, world); }

  Answer detour(decltype(prove_link_by_link) prove, std::string_view goal) {
    const Value literals = host.literals(goal);
    return prove(literals, hint, tools, Budget::of(kGoalBudget));
  }

  building::Options hint = options(":induction t");

 private:
  std::optional<Problem> problem_;
};

TEST_F(Algorithms, OnlyADeepConstantIsGeneralised) {
  EXPECT_THAT(depth("(< x (line 20 x))").functions, SizeIs(1));
  EXPECT_FALSE(depth("(< x (line 20 x))").explodes);
  EXPECT_TRUE(depth("(<= x (fork 20 x))").explodes);
  EXPECT_THAT(depth("(< x (line 2 x))").functions, IsEmpty());
  EXPECT_THAT(depth("(<= x (line n (line 20 x)))").functions, IsEmpty());
}

TEST_F(Algorithms, ATestSuggestsWhatHoldsAfterItsStep) {
  const Loop loop = sampled_division();
  Arithmetic arithmetic(posed(), loop.system);
  const Terms guesses =
      guess_for_algorithm(posed(), loop.system, observables_of(posed(), loop.system), arithmetic);
  EXPECT_THAT(guesses, Contains(host.term("(<= 0 r)")));
  EXPECT_THAT(guesses, Not(Contains(host.term("(< 0 r)"))));
}

TEST_F(Algorithms, OnlyTheGuessesThatAreNeededAreSelected) {
  const Loop loop = sampled_division();
  const Terms types{host.term("(integerp r)"), host.term("(integerp q)")};
  const Value equation = host.term("(equal x (+ r (* q y)))");
  const Value idle = host.term("(<= 0 (* q q))");
  const auto selection = select_invariant(posed(), loop.system, types, {idle, equation});
  EXPECT_EQ(selection.value_or(Selection()).invariant, joined(types, {equation}));
  EXPECT_FALSE(select_invariant(posed(), loop.system, types, {idle, host.term("(equal x r)")}));
}

TEST_F(Algorithms, NewtonsStepsAreProvedOneByOne) {
  const auto goal = [](const std::string& inverse) {
    return "(implies (and (natp p) (oddp p)) (equal (mod (* p " + inverse + ") 65536) 1))";
  };
  EXPECT_THAT(detour(prove_link_by_link, goal("(lift p (lift p (lift p p)))")), IsProved());
  EXPECT_FALSE(detour(prove_link_by_link, goal("(lift p (lift p p))")).proved());
}

TEST_F(Algorithms, OnlyARemainderThatNeverWrapsIsDropped) {
  const auto goal = [](const std::string& limit) {
    return "(implies (and (natp x) (< x " + limit + ")) (<= x (mod (* x x) 65536)))";
  };
  EXPECT_THAT(detour(prove_without_overflow, goal("256")), IsProved());
  EXPECT_FALSE(detour(prove_without_overflow, goal("257")).proved());
}

TEST_F(Algorithms, AThresholdIsBracketed) {
  Problem& problem = pose("(implies (and (rationalp x) (<= 0 x) (<= x 1)) (<= (* x x (- 1 x)) c))");
  const Value c = host.term("c");
  const auto decide = [&](const mpq_class& value) {
    return problem.prover.decide(problem.hypotheses,
                                 replaced(problem.claim, {{c, constant(value)}}));
  };
  const Bracket bracket = find_threshold(
      world, {problem.hypotheses, negation(problem.claim), c, mpq_class(1, 1000), decide},
      Budget::of(kGoalBudget));
  const mpq_class peak(4, 27);
  EXPECT_TRUE(bracket.is_upper);
  EXPECT_LE(bracket.reached, peak);
  EXPECT_GE(bracket.proved, peak);
  EXPECT_LE(bracket.proved, mpq_class(peak * mpq_class(1003, 1000)));
}

}  // namespace
}  // namespace smtlink::induction
