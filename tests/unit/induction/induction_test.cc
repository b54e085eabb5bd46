#include "induction/refuting/refuter.h"
#include "induction/search.h"
#include "induction/systems/houdini.h"
#include "induction/terms/scheme.h"
#include "planner/bench.h"

namespace smtlink::induction {
namespace {

using planner::IsProved;
using planner::kGoalBudget;
using planner::text_of;
using planner::value_in;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;
using testing::SizeIs;
using testing::UnorderedElementsAreArray;

constexpr std::string_view kFunctions = R"(
  (defun triangle (n) (if (zp n) 0 (+ n (triangle (- n 1)))))
  (defun sum-loop (n acc) (if (zp n) acc (sum-loop (- n 1) (+ acc n))))
  (defun leaves (x) (if (consp x) (+ (leaves (car x)) (leaves (cdr x))) 1))
  (defun twice (x) (if (endp x) nil (cons (car x) (cons (car x) (twice (cdr x))))))
  (defun climb (n a b) (if (zp n) a (climb (- n 1) (+ a b) (+ b 1)))))";

class Induction : public planner::BenchTest {
 protected:
  Induction() { host.submit(kFunctions); }

  [[nodiscard]] Terms terms(std::initializer_list<std::string_view> texts) const {
    Terms all;
    for (const std::string_view text : texts) all.push_back(host.term(text));
    return all;
  }

  Problem& pose(std::string_view goal) {
    Problem& problem = problem_.emplace(host.literals(goal), hint, tools);
    problem.prover.begin_turn(Budget::of(kGoalBudget));
    return problem;
  }

  std::vector<Scheme> schemes(std::string_view goal) {
    Problem& problem = pose(goal);
    return schemes_for(world, problem.unfolder, problem.hypotheses, problem.claim);
  }

  Answer search(std::string_view goal) {
    const Value literals = host.literals(goal);
    return Search::of(literals, hint, tools)->resume(Budget::of(kGoalBudget));
  }

  testing::AssertionResult search_refutes(std::string_view goal) {
    return refutes(search(goal), goal);
  }

  building::Options hint = options(":induction t");

 private:
  std::optional<Problem> problem_;
};

// The statements that a certificate proves by induction.
Terms lemmas_in(const Answer& answer) {
  Terms statements;
  for (const Value& lemma : answer.certificate[1].items()) statements.push_back(lemma[0]);
  return statements;
}

TEST_F(Induction, TakesItsCasesFromTheRecursion) {
  const Scheme scheme = schemes("(<= acc (sum-loop k acc))").at(0);
  ASSERT_THAT(scheme.branches, SizeIs(2));
  EXPECT_EQ(scheme.branches[0].conditions(), terms({"(zp k)"}));
  EXPECT_THAT(descents(world, scheme, scheme.branches[0]), IsEmpty());
  EXPECT_EQ(scheme.branches[1].conditions(), terms({"(not (zp k))"}));
  EXPECT_THAT(descents(world, scheme, scheme.branches[1]),
              ElementsAre(ElementsAre(Pair(host.term("k"), host.term("(- k 1)")),
                                      Pair(host.term("acc"), host.term("(+ acc k)")))));
  EXPECT_FALSE(walks_list(scheme, host.term("k")));
}

TEST_F(Induction, HasAHypothesisForEachRecursiveCall) {
  const Scheme scheme = schemes("(< 0 (leaves tree))").at(0);
  const Value tree = host.term("tree");
  EXPECT_THAT(descents(world, scheme, scheme.branches.at(0)),
              ElementsAre(ElementsAre(Pair(tree, host.term("(car tree)"))),
                          ElementsAre(Pair(tree, host.term("(cdr tree)")))));
  EXPECT_TRUE(walks_list(scheme, tree));
}

TEST_F(Induction, PrefersTheSchemeThatMovesMostVariables) {
  EXPECT_EQ(changing_variables(world, schemes("(<= (triangle n) (sum-loop n acc))").at(0)),
            terms({"n", "acc"}));
  EXPECT_EQ(changing_variables(world, schemes("(< i (expt 2 i))").at(0)), terms({"i"}));
  EXPECT_THAT(schemes("(< x (triangle 5))"), IsEmpty());
}

// A never falls, but only because B is never negative.
constexpr std::string_view kClimb = "(implies (natp k) (<= 0 (climb k 0 0)))";

TEST_F(Induction, DropsGuessesThatASampleContradicts) {
  Problem& problem = pose(kClimb);
  Loop loop = Loop::of(problem).at(0);
  loop.sample();
  EXPECT_EQ(plausible(problem, loop.system, terms({"(<= 0 a)", "(<= a b)", "(< 0 b)", "(<= 0 b)"})),
            terms({"(<= 0 a)", "(<= 0 b)"}));
}

TEST_F(Induction, KeepsTheGuessesThatAreInvariantTogether) {
  Problem& problem = pose(kClimb);
  const System system = Loop::of(problem).at(0).system;
  const Terms types = terms({"(integerp a)", "(integerp b)"});
  const Terms signs = terms({"(<= 0 a)", "(<= 0 b)"});
  const Terms wrong = terms({"(< b 1000000)", "(< 0 a)"});
  EXPECT_THAT(invariant_part(problem, system, {}, joined(wrong, joined(types, signs))),
              UnorderedElementsAreArray(joined(types, signs)));
  // The first is true of every state, but a step keeps it only with the second.
  EXPECT_EQ(invariant_part(problem, system, types, {signs[0]}), types);
  EXPECT_TRUE(suffices(problem, system, joined(types, signs)));
  EXPECT_FALSE(suffices(problem, system, joined(types, {signs[1]})));
}

TEST_F(Induction, ProvesAClosedForm) {
  const Answer answer = search("(implies (natp n) (equal (* 2 (triangle n)) (* n (+ n 1))))");
  EXPECT_THAT(answer, IsProved());
  EXPECT_THAT(lemmas_in(answer), testing::Not(IsEmpty()));
  EXPECT_TRUE(search_refutes("(implies (natp n) (equal (* 2 (triangle n)) (* n n)))"));
}

TEST_F(Induction, ProvesAGoalAboutLists) {
  EXPECT_THAT(search("(equal (len (twice x)) (* 2 (len x)))"), IsProved());
  EXPECT_TRUE(search_refutes("(<= (len (twice x)) (+ 1 (len x)))"));
}

constexpr std::string_view kLoopAddsUp =
    "(implies (natp n) (equal (* 2 (sum-loop n 0)) (* n (+ n 1))))";

TEST_F(Induction, FindsTheInvariantOfALoop) {
  const Answer answer = search(kLoopAddsUp);
  EXPECT_THAT(answer, IsProved());
  EXPECT_THAT(text_of(answer), HasSubstr("each step of (sum-loop n-now acc) keeps this invariant"));
  EXPECT_TRUE(search_refutes("(implies (natp n) (equal (* 2 (sum-loop n 0)) (* n (- n 1))))"));
}

TEST_F(Induction, RepeatsAProofFromTheHintThatItPrints) {
  const Answer found = search(kClimb);
  ASSERT_THAT(found, IsProved());
  ASSERT_TRUE(found.report.back().car().is_keyword("HINT"));
  hint.auxiliary = found.report.back().cdr().property("AUXILIARY").items();
  hint.search = false;
  const Answer repeated = search(kClimb);
  EXPECT_THAT(repeated, IsProved());
  EXPECT_EQ(lemmas_in(repeated), hint.auxiliary);
  hint.auxiliary.clear();
  EXPECT_FALSE(search(kClimb).decided());
}

TEST_F(Induction, DoesNotBelieveTheUsersLemma) {
  hint.auxiliary = terms({"(< (triangle n) 10)"});
  const Value literals = host.literals("(< (triangle n) 11)");
  const auto attempt = Search::of(literals, hint, tools);
  EXPECT_FALSE(attempt->resume(Budget::of(kGoalBudget)).proved());
  EXPECT_TRUE(attempt->is_over());
  EXPECT_THAT(wire::print(Value::list(attempt->describe_failure())),
              HasSubstr("No induction proved this lemma"));
}

TEST_F(Induction, BlamesAFalseLemmaAndNotTheGoal) {
  hint.auxiliary = terms({"(< (triangle n) 1)"});
  const Value literals = host.literals("(<= 0 (triangle n))");
  const auto attempt = Search::of(literals, hint, tools);
  EXPECT_FALSE(attempt->resume(Budget::of(kGoalBudget)).proved());
  const std::string report = wire::print(Value::list(attempt->describe_failure()));
  EXPECT_THAT(report, HasSubstr("That lemma is false"));
  EXPECT_THAT(report, testing::Not(HasSubstr("may be false")));
}

TEST_F(Induction, GoesOnWhereItsWorkRanOut) {
  const Value literals = host.literals(kLoopAddsUp);
  const auto attempt = Search::of(literals, hint, tools);
  EXPECT_EQ(attempt->resume(Budget::of(20_units)).outcome(), "out of work");
  EXPECT_FALSE(attempt->is_over());
  EXPECT_THAT(attempt->resume(Budget::of(kGoalBudget)), IsProved());
}

TEST_F(Induction, FindsAFailureThatComesLate) {
  const std::string_view goal = "(implies (natp k) (< (climb k 0 0) 20000))";
  Problem& problem = pose(goal);
  std::vector<Loop> loops = Loop::of(problem);
  const Environment point = find_failure(problem, loops, 1).value_or(Environment());
  EXPECT_GT(value_in(point, "k").real(), 200);
  EXPECT_TRUE(is_false_at(goal, point));
}

TEST_F(Induction, FindsNoFailureOfATrueGoal) {
  Problem& problem = pose(kClimb);
  std::vector<Loop> loops = Loop::of(problem);
  EXPECT_FALSE(find_failure(problem, loops, 1).has_value());
}

}  // namespace
}  // namespace smtlink::induction
