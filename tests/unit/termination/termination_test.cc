#include "planner/bench.h"
#include "term/pretty.h"
#include "termination/search.h"
#include "termination/transitions.h"

namespace smtlink::termination {
namespace {

using planner::read_lisp;
using testing::HasSubstr;

class Termination : public planner::BenchTest {
 protected:
  Value definition(std::string_view formals, std::string_view body) {
    return Value::list({Value::list({read_lisp("f"), read_lisp(formals), host.term(body)})});
  }

  // The measure, or else the report.
  std::string outcome(std::string_view formals, std::string_view body) {
    building::Options given = options(":induction t");
    given.definitions = definition(formals, body);
    const Answer answer = find_measures(given, tools);
    return answer.proved() ? term::show_term(answer.plan[0][0]) : planner::text_of(answer);
  }
};

TEST_F(Termination, EachCallHasTheTestsThatLeadToIt) {
  const Recursion recursion(definition("(m n)", "(if (zp m) n (f (- m 1) (f m (- n 1))))"));
  ASSERT_EQ(recursion.transitions.size(), 2U);
  EXPECT_EQ(recursion.transitions[0].conditions, Terms{host.term("(not (zp m))")});
  EXPECT_TRUE(term::is_variable(recursion.transitions[1].arguments[1]));
  EXPECT_FALSE(recursion.needs_all_rulers);
  EXPECT_TRUE(Recursion(definition("(n)", "(+ 1 (if (zp n) 0 (f (- n 1))))")).needs_all_rulers);
}

TEST_F(Termination, ATestGivesTheMeasure) {
  EXPECT_EQ(outcome("(i n)", "(if (and (integerp i) (integerp n) (< i n)) (f (+ i 1) n) i)"),
            "(nfix (+ n (- i)))");
}

TEST_F(Termination, ACounterThatIsRefilledNeedsAnOrdinal) {
  EXPECT_THAT(
      outcome("(m n)", "(cond ((not (zp n)) (f m (- n 1))) ((zp m) 0) (t (f (- m 1) (* m m))))"),
      HasSubstr("(make-ord 1"));
}

TEST_F(Termination, AnEndlessRunIsShown) {
  EXPECT_THAT(
      outcome("(i)", "(if (and (natp i) (< i 900)) (f (if (equal (* 3 i) 2331) i (+ i 1))) i)"),
      HasSubstr("(f 777) runs for ever"));
  EXPECT_THAT(outcome("(i)", "(if (posp i) (f (+ i 1)) i)"),
              HasSubstr("each call keeps this true"));
}

}  // namespace
}  // namespace smtlink::termination
