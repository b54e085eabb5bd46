#include "library/trials.h"
#include "planner/bench.h"

namespace smtlink::library {
namespace {

using planner::Answer;
using planner::IsProved;
using planner::kGoalBudget;
using planner::read_lisp;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;
using Names = std::vector<std::string>;

Names names_of(const std::vector<Value>& symbols) {
  Names names;
  names.reserve(symbols.size());
  for (const Value& symbol : symbols) names.push_back(symbol.text());
  return names;
}

class TheoremIndex : public testing::Test {
 protected:
  Names rank(std::initializer_list<std::string_view> functions, std::size_t count = 100) {
    Relevance relevance;
    for (const std::string_view name : functions) relevance[read_lisp(name)] = 1;
    index_.update(host);
    Names names;
    for (const Index::Hit& hit : index_.rank(relevance, count)) names.push_back(hit.name.text());
    return names;
  }

  planner::TestHost host;

 private:
  Index index_;
};

TEST_F(TheoremIndex, RanksByTheFunctionsThatAreShared) {
  host.submit(R"(
    (defthm exactly (< (f x) (g x)))
    (defthm partly (< (f x) (h x)))
    (defthm second-hand (< 0 (h x)))
    (defthm unrelated (< 0 (k x))))");
  EXPECT_THAT(rank({"f", "g"}), ElementsAre("EXACTLY", "PARTLY", "SECOND-HAND"));
  EXPECT_THAT(rank({"f", "g"}, 1), ElementsAre("EXACTLY"));
  EXPECT_THAT(rank({"<"}), IsEmpty());
}

TEST_F(TheoremIndex, PrefersRareFunctionsAndRecentTheorems) {
  host.submit("(defthm rare (< 0 (g x)))");
  for (int i = 0; i < 20; ++i) host.submit("(defthm filler-" + std::to_string(i) + " (k x))");
  for (int i = 0; i < 20; ++i) host.submit("(defthm common-" + std::to_string(i) + " (f x))");
  for (int i = 0; i < 40; ++i) host.submit("(defthm later-" + std::to_string(i) + " (k x))");
  EXPECT_THAT(rank({"f", "g"}, 3), ElementsAre("RARE", "COMMON-19", "COMMON-18"));
}

TEST_F(TheoremIndex, FollowsTheWorldAsItGrowsAndIsUndone) {
  host.submit("(defthm kept (f x)) (defthm undone (f (g x)))");
  EXPECT_THAT(rank({"f"}), UnorderedElementsAre("KEPT", "UNDONE"));
  host.undo();
  host.submit("(defthm new (f y))");
  EXPECT_THAT(rank({"f"}), UnorderedElementsAre("KEPT", "NEW"));
  EXPECT_THAT(rank({"g"}), IsEmpty());
  EXPECT_NE(host.queries().back(), read_lisp("(:news nil)")) << "it asked for everything again";
}

class Library : public planner::BenchTest {
 protected:
  Library() {
    host.submit(R"(
      (defun rev (x) (if (endp x) nil (append (rev (cdr x)) (list (car x)))))
      (defun total (x) (if (endp x) 0 (+ (car x) (total (cdr x)))))
      (defun triangle (n) (if (zp n) 0 (+ n (triangle (- n 1)))))
      (defthm total-of-append (equal (total (append x y)) (+ (total x) (total y))))
      (defthm total-of-rev (equal (total (rev x)) (total x)))
      (defthm total-of-cons (equal (total (cons a x)) (+ a (total x))))
      (defthm triangle-is-natural (natp (triangle n))))");
  }

  Selection selection_for(std::string_view goal) {
    return select(host.literals(goal), tools, index_);
  }

  Answer try_theorems(std::string_view goal) {
    const Value literals = host.literals(goal);
    const building::Options hint = options();
    return Trials(literals, hint, tools, selection_for(goal))
        .resume(Budget::of(kGoalBudget), Trials::kAll);
  }

 private:
  Index index_;
};

TEST_F(Library, SelectsFirstTheTheoremThatHasTheGoalsShape) {
  const Selection selection = selection_for("(< (total (cons 1 z)) (total w))");
  EXPECT_EQ(names_of(selection.names).at(0), "TOTAL-OF-CONS");
  EXPECT_TRUE(selection.about_own_functions);
  EXPECT_EQ(names_of(selection_for("(< (total (rev z)) 1)").names).at(0), "TOTAL-OF-REV");
  EXPECT_THAT(selection_for("(< x (+ x 1))").names, IsEmpty());
}

TEST_F(Library, LooksThroughDefinitionsAndRenamings) {
  host.submit(R"(
    (defun pile (n) (+ 1 (triangle n)))
    (defstub special (n) t)
    (defthm special-is-triangle (equal (special n) (triangle n))))");
  EXPECT_THAT(names_of(selection_for("(< 0 (pile k))").names),
              testing::Contains("TRIANGLE-IS-NATURAL"));
  const Selection selection = selection_for("(<= 0 (special k))");
  EXPECT_THAT(names_of(selection.names), ElementsAre("SPECIAL-IS-TRIANGLE", "TRIANGLE-IS-NATURAL"));
  EXPECT_EQ(selection.renamings, 1U);
}

TEST_F(Library, ProvesByTrialAndPrintsAHintWithOnlyWhatWasNeeded) {
  const std::string_view goal = "(equal (total (rev (append a b))) (+ (total b) (total a)))";
  const Answer answer = try_theorems(goal);
  ASSERT_THAT(answer, IsProved({"TOTAL-OF-APPEND", "TOTAL-OF-REV"}));
  const building::Options hint = building::Options::read(answer.report.back().cdr(), kGoalBudget);
  EXPECT_THAT(names_of(hint.tried), UnorderedElementsAre("TOTAL-OF-APPEND", "TOTAL-OF-REV"));
  EXPECT_THAT(refine(goal, hint), IsProved());
}

TEST_F(Library, RefutesAFalseGoalWhateverItTries) {
  const std::string_view goal = "(equal (total (rev (append a b))) (+ (total b) (total b)))";
  EXPECT_TRUE(refutes(try_theorems(goal), goal));
}

TEST_F(Library, AddsTheBestTheoremsToTheUsersOwn) {
  const Value literals;
  const building::Options hint = options(":try (mine second)");
  const Trials trials(literals, hint, tools, {read_lisp("(first second third fourth)").items()});
  EXPECT_THAT(names_of(trials.with_best(3).tried), ElementsAre("MINE", "SECOND", "FIRST", "THIRD"));
  EXPECT_THAT(names_of(trials.with_best(0).tried), ElementsAre("MINE", "SECOND"));
  EXPECT_FALSE(Trials(literals, hint, tools, {}).has(Trials::kAll));
}

}  // namespace
}  // namespace smtlink::library
