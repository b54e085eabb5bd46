#include "planner/bench.h"
#include "planner/subgoal.h"

namespace smtlink::planner {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

using Planner = BenchTest;

constexpr std::string_view kFunctions = R"(
  (defun square (x) (* x x))
  (defun halve (n x) (if (zp n) x (halve (- n 1) (/ x 2))))
  (defun triangle (n) (if (zp n) 0 (+ n (triangle (- n 1)))))
  (defthm triangle-type (integerp (triangle n)) :type (triangle n)))";

// Each of these takes several rounds of refinement.
constexpr std::string_view kSmallTriangles = "(implies (and (natp n) (< n 4)) (<= (triangle n) 6))";
constexpr std::string_view kOneTooMany = "(implies (and (natp n) (< n 5)) (<= (triangle n) 6))";

TEST_F(Planner, DecidesArithmetic) {
  EXPECT_THAT(
      refine("(implies (and (rationalp x) (rationalp y)) (<= (* 2 x y) (+ (* x x) (* y y))))"),
      IsProved());
  EXPECT_TRUE(
      is_refuted("(implies (and (rationalp x) (rationalp y)) (< (* 2 x y) (+ (* x x) (* y y))))"));
}

TEST_F(Planner, AssumesNoTypeThatTheGoalLacks) {
  EXPECT_THAT(refine("(implies (acl2-numberp x) (equal (+ x 0) x))"), IsProved());
  EXPECT_TRUE(is_refuted("(equal (+ x 0) x)"));
  EXPECT_TRUE(is_refuted("(implies (acl2-numberp x) (<= 0 (* x x)))"));
}

TEST_F(Planner, OpensDefinitions) {
  host.submit(kFunctions);
  EXPECT_THAT(refine("(implies (rationalp x) (<= 0 (square x)))"), IsProved({"SQUARE"}));
  EXPECT_TRUE(is_refuted("(implies (rationalp x) (<= x (square x)))"));
}

TEST_F(Planner, LeavesAnOpaqueCallClosed) {
  host.submit(kFunctions);
  const Answer answer =
      refine("(implies (rationalp x) (<= 0 (square x)))", options(":opaque ((square x))"));
  EXPECT_EQ(answer.outcome(), "gave up");
  EXPECT_THAT(text_of(answer), HasSubstr("(square x)"));
}

TEST_F(Planner, UnrollsARecursionThatAConstantDrives) {
  host.submit(kFunctions);
  EXPECT_THAT(refine("(implies (and (rationalp x) (< x 1024)) (< (halve 10 x) 1))"),
              IsProved({"HALVE"}));
  const Answer answer = refine("(implies (and (rationalp x) (<= x 1024)) (< (halve 10 x) 1))");
  EXPECT_TRUE(answer.refuted());
  EXPECT_EQ(value_in(answer.counterexample, "x"), Value::integer(1024));
}

TEST_F(Planner, OpensOtherRecursionAsModelsDemand) {
  host.submit(kFunctions);
  EXPECT_THAT(refine(kSmallTriangles), IsProved({"TRIANGLE"}));
  const Answer answer = refine(kOneTooMany);
  EXPECT_TRUE(answer.refuted());
  EXPECT_EQ(value_in(answer.counterexample, "n"), Value::integer(4));
  EXPECT_EQ(refine(kSmallTriangles, options(":depth 1")).outcome(), "gave up");
}

TEST_F(Planner, AsksOnceAboutEachFunctionThatItMeets) {
  host.submit(kFunctions);
  EXPECT_THAT(refine(kSmallTriangles), IsProved());
  EXPECT_THAT(host.queries(), Contains(read_lisp("(:function triangle)")).Times(1));
  EXPECT_THAT(host.queries(), Not(Contains(read_lisp("(:function square)"))));
}

TEST_F(Planner, LeavesAClaimForAcl2ButHidesNoCounterexampleBehindIt) {
  host.submit("(defstub f (x) t)");
  const Answer answer = refine("(< (f x) 2)", options(":claims (((< (f x) (quote 1)) (mark)))"));
  ASSERT_THAT(answer, IsProved());
  EXPECT_THAT(answer.plan[0].items(), Contains(read_lisp("(:claim (< (f x) (quote 1)) (mark))")));
  EXPECT_TRUE(
      is_refuted("(implies (integerp x) (< x 2))", options(":claims (((< x (quote 1)) (mark)))")));
}

TEST_F(Planner, DoesNotTakeAnIrrationalModelForACounterexample) {
  EXPECT_FALSE(refine("(implies (rationalp x) (not (equal (* x x) 2)))").refuted());
  EXPECT_TRUE(is_refuted("(implies (rationalp x) (not (equal (* x x) 9/4)))"));
}

TEST_F(Planner, ReadsBytesAsACircuit) {
  const auto sum_is = [](const std::string& sum) {
    return "(implies (and (natp a) (< a 256) (natp b) (< b 256)) (equal (+ a b) " + sum + "))";
  };
  const Answer answer = refine(sum_is("(+ (logxor a b) (* 2 (logand a b)))"));
  EXPECT_THAT(answer, IsProved());
  EXPECT_EQ(answer.plan[3].length(), 2U) << "the plan's words";
  EXPECT_TRUE(is_refuted(sum_is("(+ (logxor a b) (logand a b))")));
}

TEST_F(Planner, GivesASubgoalOnlyItsOwnWork) {
  host.submit(kFunctions);
  const auto within = [&](std::string_view goal, Work work) {
    return attempt({host.literals(goal), options(), work}, tools);
  };
  EXPECT_THAT(within(kSmallTriangles, kGoalBudget), IsProved());
  EXPECT_TRUE(refutes(within(kOneTooMany, kGoalBudget), kOneTooMany));
  EXPECT_EQ(within(kSmallTriangles, 0).outcome(), "out of work");
  // It is true, and no unrolling proves it.
  const work::Stopwatch stopwatch;
  EXPECT_EQ(within("(<= 0 (triangle n))", 30_units).outcome(), "out of work");
  EXPECT_LT(stopwatch.work(), 60_units);
}

TEST_F(Planner, TellsWhichTheoremsASubgoalNeeded) {
  host.submit(R"(
    (defstub f (x) t)
    (defthm f-is-small (< (f x) 5))
    (defthm f-is-large (< 1 (f x))))");
  const Answer answer = attempt({.literals = host.literals("(< 0 (f a))"),
                                 .options = options(":lemmas (f-is-small f-is-large)"),
                                 .work = kGoalBudget,
                                 .cites = true},
                                tools);
  EXPECT_THAT(answer, IsProved({"F-IS-SMALL", "F-IS-LARGE"}));
  EXPECT_THAT(answer.needed, testing::ElementsAre(read_lisp("f-is-large")));
}

std::pair<Answer, Work> in_turns(std::string_view goal, Work turn) {
  Bench bench;
  bench.host.submit(kFunctions);
  const work::Stopwatch stopwatch;
  Answer answer = bench.refine(goal, Bench::options(), turn);
  return {std::move(answer), stopwatch.work()};
}

TEST(Resuming, InSmallTurnsGivesTheSamePlanForTheSameWork) {
  const std::string_view goal = "(implies (and (natp n) (< n 3)) (<= (triangle n) 3))";
  const auto [whole, cost] = in_turns(goal, kEndless);
  const auto [pieces, total] = in_turns(goal, kUnit / 4);
  ASSERT_THAT(whole, IsProved());
  EXPECT_EQ(pieces.plan, whole.plan);
  EXPECT_EQ(pieces.certificate, whole.certificate);
  EXPECT_EQ(total, cost);
}

}  // namespace
}  // namespace smtlink::planner
