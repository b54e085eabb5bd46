#include "strategy/answer.h"

#include "planner/bench.h"

namespace smtlink::strategy {
namespace {

using planner::Bench;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

constexpr std::string_view kWorld = R"(
  (defun triangle (n) (if (zp n) 0 (+ n (triangle (- n 1)))))
  (defstub f (x) t)
  (defthm f-grows (< x (f x))))";

constexpr std::string_view kByRefinement = "(implies (and (rationalp x) (< 1 x)) (< (/ x) x))";
constexpr std::string_view kByLemmas = "(< x (f (f x)))";
constexpr std::string_view kByInduction = "(implies (natp n) (<= n (triangle n)))";
constexpr std::string_view kFalse = "(implies (natp n) (not (equal (triangle n) 15)))";

struct Reply {
  std::string message;
  Work cost;
};

// From a new engine, as each goal starts with new workers.
Reply ask(std::string_view goal, const building::Options& options, unsigned cores = 2) {
  Bench bench(cores);
  bench.host.submit(kWorld);
  library::Index index;
  const Value literals = bench.host.literals(goal);
  const work::Stopwatch stopwatch;
  const Value message =
      answer(literals, options, {bench.host, bench.solver, index, bench.track.profile()});
  const Work cost = stopwatch.work();
  return {wire::print(message), cost};
}

// The message, which must be the same, for the same work, on a machine with more cores.
std::string ask_twice(std::string_view goal) {
  const building::Options options = Bench::options(":induction t");
  const Reply first = ask(goal, options, 1);
  const Reply second = ask(goal, options, 8);
  EXPECT_EQ(second.message, first.message);
  EXPECT_EQ(second.cost, first.cost);
  return first.message;
}

TEST(StrategyTable, RepeatablyProvesByRefinementWithNoSearch) {
  EXPECT_THAT(ask_twice(kByRefinement), AllOf(StartsWith("(:PLAN"), Not(HasSubstr(":HINT"))));
}

TEST(StrategyTable, RepeatablyTurnsToLemmas) {
  EXPECT_THAT(ask_twice(kByLemmas),
              AllOf(StartsWith("(:PLAN"), HasSubstr("(:HINT :TRY (F-GROWS)")));
}

TEST(StrategyTable, RepeatablyTurnsToInduction) {
  EXPECT_THAT(ask_twice(kByInduction), AllOf(StartsWith("(:PLAN"), HasSubstr("(:HINT :AUXILIARY")));
}

TEST(StrategyTable, RepeatablyRefutesAFalseGoal) {
  EXPECT_THAT(ask_twice(kFalse), StartsWith("(:COUNTEREXAMPLE ((N . 5))"));
}

TEST(StrategyTable, DoesNotSearchWhenToldNotTo) {
  EXPECT_THAT(ask(kByLemmas, Bench::options(":search :off")).message, StartsWith("(:UNKNOWN"));
  EXPECT_THAT(ask(kByInduction, Bench::options(":induction t :depth 1")).message,
              StartsWith("(:UNKNOWN"));
  EXPECT_THAT(ask(kByInduction, Bench::options(":auxiliary (:goal)")).message,
              AllOf(StartsWith("(:UNKNOWN"), HasSubstr("need a :smtlink hint")));
}

TEST(StrategyTable, StopsNearItsBudget) {
  building::Options options = Bench::options();  // With no induction, unrolling goes on and on.
  options.budget = 50_units;                     // Well above one step, which is never cut short.
  const Reply reply = ask(kByInduction, options);
  EXPECT_THAT(reply.message, StartsWith("(:UNKNOWN"));
  EXPECT_GE(reply.cost, options.budget);
  EXPECT_LT(reply.cost, (tuning::kOverdraft + 1) * options.budget);
}

}  // namespace
}  // namespace smtlink::strategy
