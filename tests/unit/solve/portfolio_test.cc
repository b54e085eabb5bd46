#include "solve/portfolio.h"

#include <gtest/gtest.h>

#include <thread>

#include "solve/track.h"
#include "trusted/formulas.h"
#include "trusted/reader.h"
#include "tuning/tuning.h"

namespace smtlink::solve {
namespace {

using namespace std::chrono_literals;
using trusted::kSquareIsNegative;
using trusted::read_formula;

std::string describe(const Outcome& outcome) {
  if (outcome.kind == Outcome::Kind::kUnknown) return "unknown: " + outcome.reason;
  if (outcome.kind == Outcome::Kind::kRefuted) return "refuted";
  if (outcome.kind == Outcome::Kind::kClaimed) return "claimed";
  if (outcome.kind == Outcome::Kind::kVouched) return "vouched";
  if (!outcome.irrational.empty()) return "irrational";
  return (outcome.relaxed ? "relaxed " : "model ") + outcome.values.at(0).get_str();
}

constexpr Work kPlenty = 30'000_units;

std::unique_ptr<Contest> begin(Portfolio& portfolio, std::string_view formula) {
  return portfolio.begin(read_formula(formula), [] { return std::string(); });
}

// As the planner does, it has a claim examined if no certificate comes soon.
std::string decide(Portfolio& portfolio, std::string_view formula, Work limit = kPlenty) {
  const Budget budget = Budget::of(limit);
  const std::unique_ptr<Contest> contest = begin(portfolio, formula);
  Outcome outcome;
  do {
    outcome = portfolio.resume(*contest, budget.at_most(tuning::kUnexamined), /*hurried=*/false);
  } while (outcome.kind == Outcome::Kind::kUnknown && outcome.paused && !budget.is_spent());
  if (outcome.kind != Outcome::Kind::kClaimed) return describe(outcome);
  contest->cross_examine(budget.part(0.5));
  return describe(portfolio.resume(*contest, budget, /*hurried=*/false));
}

// FAULT takes the place of the untrusted workers.
std::string decide(std::string_view formula, const trusted::Job& fault = help,
                   Work limit = kPlenty) {
  const TestTrack engine(fault, /*cores=*/1);
  Portfolio portfolio(engine.track(), {});
  return decide(portfolio, formula, limit);
}

TEST(Portfolio, RefutesOrFindsAModel) {
  EXPECT_EQ(decide(kSquareIsNegative), "refuted");
  EXPECT_EQ(decide("((:REAL 8 (:* 0 0) (:* 2 0) (:= 3 1)) (4))"), "model 2");
  EXPECT_EQ(decide("((:REAL 2 (:* 0 0) (:= 2 1)) (3))"), "irrational");
}

TEST(Portfolio, TurnsToTheExactReadingWhenTheRelaxationHasAModel) {
  EXPECT_EQ(decide("((:INT 2 (:* 0 0) (:= 2 1)) (3))"), "refuted");
}

TEST(Portfolio, SaysWhenOnlyTheRelaxationWasSolved) {
  const auto exact_is_stuck = [](z3::context&, const std::string& strategy, const core::Formula&) {
    return strategy.starts_with("run real") ? "sat 1/2" : toil();
  };
  const TestTrack engine(exact_is_stuck);
  Portfolio portfolio(engine.track(), {});
  const auto contest = begin(portfolio, "((:INT 2 (:* 0 0) (:< 2 1)) (3))");
  EXPECT_TRUE(portfolio.resume(*contest, Budget::of(500_units), /*hurried=*/false).paused);
  EXPECT_EQ(describe(contest->relaxed_model().value_or(Outcome())), "relaxed 1/2");
  EXPECT_EQ(describe(portfolio.resume(*contest, Budget::of(kPlenty), /*hurried=*/true)),
            "relaxed 1/2");
}

TEST(Portfolio, NoStrategyStarvesOnOneCore) {
  const auto only_the_last = [](z3::context&, const std::string& strategy, const core::Formula&) {
    return strategy == "run real nlsat 2" ? "certificate (1)" : toil();
  };
  EXPECT_EQ(decide("((:REAL :REAL (:* 0 1) (:< 2 0)) (3))", only_the_last), "refuted");
}

TEST(Portfolio, StopsASolverThatOverruns) {
  EXPECT_TRUE(decide(
                  kSquareIsNegative, [](auto&&...) { return toil(); }, 200_units)
                  .starts_with("unknown: the time ran out"));
  EXPECT_EQ(decide(kSquareIsNegative, help, 1), "unknown: the time ran out");
}

TEST(Portfolio, ReportsASolverThatCrashes) {
  const std::string outcome = decide(kSquareIsNegative, [](auto&&...) {
    raise(SIGKILL);
    return "unsat";
  });
  EXPECT_NE(outcome.find("nlsat died (Killed)"), std::string::npos) << outcome;
}

TEST(Portfolio, NeverTakesALateReplyForAnotherFormulas) {
  // The first job is cheap enough for its worker to be kept, and the second is not.
  for (const Work cost : {tuning::kLeastToFinish / 2, 2 * tuning::kMostToFinish}) {
    const TestTrack engine([=](z3::context&, const std::string&, const core::Formula& formula) {
      work::charge(cost);
      std::this_thread::sleep_for(50ms);
      return formula.nodes.size() == 1 ? "certificate (1)" : toil();
    });
    Portfolio portfolio(engine.track(), {});
    decide(portfolio, "((:FALSE) (0))", cost / 2);
    EXPECT_EQ(decide(portfolio, "((1 :TRUE) (1))", 400_units), "unknown: the time ran out");
    EXPECT_EQ(decide(portfolio, "((:FALSE) (0))"), "refuted");
  }
}

// The helpers work, except that the tasks that start with PREFIX all give REPLY.
trusted::Job with_fault(const std::string& prefix, const std::string& reply,
                        const trusted::Job& rest = help) {
  return [=](z3::context& context, const std::string& strategy, const core::Formula& formula) {
    return strategy.starts_with(prefix) ? reply : rest(context, strategy, formula);
  };
}

constexpr std::string_view kCubeIsEight = "((:REAL 8 (:* 0 0) (:* 2 0) (:= 3 1)) (4))";

TEST(Portfolio, AWrongUnsatHidesNoModel) {
  EXPECT_EQ(decide(kCubeIsEight, with_fault("run real nlsat 0", "unsat")), "model 2");
  EXPECT_EQ(decide(kCubeIsEight, with_fault("run", "unsat")).find("vouched"), std::string::npos);
  const std::string found = decide(trusted::kPinnedSquare);
  EXPECT_TRUE(found.starts_with("model") || found == "irrational") << found;
}

TEST(Portfolio, TheExaminerVetoesWhatEveryHelperClaims) {
  EXPECT_EQ(decide(kCubeIsEight, with_fault("run", "unsat", with_fault("", "unknown idle"))),
            "unknown: certificate search gave up (idle); runs of Z3 disagreed");
}

TEST(Portfolio, TakesTheExaminersWordOnlyWithoutACertificate) {
  const trusted::Job slow = [](z3::context& context, const std::string& strategy,
                               const core::Formula& formula) {
    if (strategy.starts_with("certify")) {
      work::charge(1000_units);
      std::this_thread::sleep_for(300ms);  // So that the examiner is likely to answer first.
    }
    return help(context, strategy, formula);
  };
  EXPECT_EQ(decide(kSquareIsNegative, slow), "refuted");
  EXPECT_EQ(decide(kSquareIsNegative, with_fault("certify", "unknown idle")), "vouched");
}

TEST(Portfolio, FindsTheAssertionsThatSuffice) {
  const TestTrack engine;
  Portfolio portfolio(engine.track(), {});
  const core::Formula formula =
      read_formula("((:REAL :REAL 0 (:< 0 2) (:< 1 2) (:< 2 0)) (3 4 5))");
  EXPECT_EQ(portfolio.needed(formula, Budget::of(kPlenty)), (std::vector<std::size_t>{0, 2}));
}

}  // namespace
}  // namespace smtlink::solve
