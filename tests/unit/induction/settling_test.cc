#include "induction/search.h"
#include "induction/settling/funnel.h"
#include "planner/bench.h"

namespace smtlink::induction {
namespace {

using planner::Answer;
using planner::IsProved;

std::vector<Drop> drops_of(const std::function<mpq_class(const mpq_class&)>& step,
                           mpq_class height) {
  std::vector<Drop> drops;
  for (int i = 0; i < 400; ++i, height = height * 19 / 20) drops.push_back({height, step(height)});
  return drops;
}

long steps_for(const std::vector<Drop>& drops, const mpq_class& target, std::optional<long> limit) {
  const auto funnel = fit_funnel(drops, drops[0].before, target, limit);
  return funnel ? steps_of(*funnel) : -1;
}

TEST(Funnel, AContractionTakesJustItsLogarithm) {
  const auto drops = drops_of([](const mpq_class& h) -> mpq_class { return h * 9 / 10; }, 1);
  EXPECT_EQ(steps_for(drops, mpq_class(1, 1000), 66), 66);
  EXPECT_EQ(steps_for(drops, mpq_class(1, 1000), 65), -1);
}

TEST(Funnel, ASaturatedStepNeedsTwoPhases) {
  const auto drops =
      drops_of([](const mpq_class& h) { return std::max<mpq_class>(h - 1, h / 2); }, 100);
  const long steps = steps_for(drops, mpq_class(1, 100), std::nullopt);
  EXPECT_GE(steps, 106);
  EXPECT_LE(steps, 112);
}

TEST(Funnel, NothingGoesBelowAFixedPoint) {
  const auto drops = drops_of([](const mpq_class& h) -> mpq_class { return h / 2 + 1; }, 100);
  EXPECT_GT(steps_for(drops, 3, std::nullopt), 0);
  EXPECT_EQ(steps_for(drops, 1, std::nullopt), -1);
}

class Searching : public planner::BenchTest {
 protected:
  Answer search(std::string_view goal) {
    const Value literals = host.literals(goal);
    return Search::of(literals, hint_, tools)->resume(Budget::of(planner::kGoalBudget));
  }

 private:
  building::Options hint_ = options(":induction t");
};

TEST_F(Searching, ALoopSettlesByTheStepThatItNeeds) {
  host.submit("(defun halve (n x) (if (zp n) x (halve (- n 1) (/ x 2))))");
  const auto goal = [](const std::string& step) {
    return "(implies (and (rationalp x) (<= (abs x) 1) (natp n) (<= " + step +
           " n)) (<= (abs (halve n x)) 1/1000000000))";
  };
  EXPECT_THAT(search(goal("30")), IsProved());
  EXPECT_TRUE(refutes(search(goal("29")), goal("29")));
}

TEST_F(Searching, LemmasAboutListsAreDiscoveredAndPrinted) {
  host.submit(R"(
    (defun join (xs ys) (if (endp xs) ys (cons (car xs) (join (cdr xs) ys))))
    (defun flip (xs) (if (endp xs) nil (join (flip (cdr xs)) (list (car xs))))))");
  const Answer answer = search("(equal (len (flip xs)) (len xs))");
  EXPECT_THAT(answer, IsProved());
  EXPECT_THAT(planner::text_of(answer), testing::HasSubstr("(EQUAL (LEN (JOIN A B))"));
  const char* wrong = "(equal (car (flip xs)) (car xs))";
  EXPECT_TRUE(refutes(search(wrong), wrong));
}

}  // namespace
}  // namespace smtlink::induction
