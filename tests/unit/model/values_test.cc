#include "model/hunt.h"
#include "model/reports/writer.h"
#include "model/values/shrinker.h"
#include "planner/bench.h"
#include "term/terms.h"

namespace smtlink::model {
namespace {

using planner::read_lisp;
using planner::value_in;

class Values : public planner::BenchTest {
 protected:
  Values() {
    host.submit(R"(
      (defun byte-p (x) (and (integerp x) (<= -128 x) (< x 128)))
      (defun bytes-p (xs) (if (endp xs) (equal xs nil) (and (byte-p (car xs)) (bytes-p (cdr xs)))))
      (defun tree-p (x) (if (consp x) (and (tree-p (car x)) (tree-p (cdr x))) (booleanp x)))
      (defun below-p (xs b) (or (endp xs) (and (natp (car xs)) (< (car xs) b) (below-p (cdr xs) b))))
      (defun total (xs) (if (endp xs) 0 (+ (car xs) (total (cdr xs))))))");
  }

  Sampler sampler_for(std::string_view condition) {
    return {world, {{host.term(condition), true}}, 100'000};
  }

  // How many of 100 points meet the condition.
  int admitted(std::string_view condition) {
    Sampler sampler = sampler_for(condition);
    Generator generator(world, sampler, term::variables(host.term(condition)));
    int count = 0;
    for (int i = 0; i < 100; ++i) count += sampler.admits(generator.point(6)) ? 1 : 0;
    return count;
  }

  std::optional<Environment> hunt(std::string_view goal) {
    std::vector<Literal> literals;
    for (const Value& each : host.literals(goal).items())
      literals.push_back({each.car(), !each.cdr().is_nil()});
    return Hunt(world, literals).resume(Budget::of(2000_units), 28);
  }
};

TEST_F(Values, ComeFromTheDefinitionsOfRecognizers) {
  EXPECT_EQ(admitted("(byte-p x)"), 100);
  EXPECT_EQ(admitted("(bytes-p xs)"), 100);
  EXPECT_EQ(admitted("(tree-p x)"), 100);
  EXPECT_EQ(admitted("(and (bytes-p xs) (equal (len xs) 700))"), 100);
  EXPECT_EQ(admitted("(and (rationalp x) (<= (abs (- x 1000)) 1/7))"), 100);
}

TEST_F(Values, HeedALimitThatIsAnotherVariable) {
  EXPECT_GT(admitted("(and (natp b) (< 500 b) (below-p xs b) (consp xs))"), 60);
}

TEST_F(Values, AreFilledInAroundWhatAModelSaid) {
  const char* condition = "(and (bytes-p (car s)) (equal (len (car s)) 40) (byte-p (cdr s)))";
  Sampler sampler = sampler_for(condition);
  const Value s = read_lisp("s");
  const Environment point =
      Generator(world, sampler, {s}).fitted({{s, read_lisp("((junk 5) . 77)")}});
  EXPECT_TRUE(sampler.admits(point));
  EXPECT_EQ(value_in(point, "s").cdr(), Value::integer(77));
  EXPECT_EQ(value_in(point, "s").car()[1], Value::integer(5));
}

TEST_F(Values, TheHuntFindsAnOverflowOnlyWhereThereIsOne) {
  const char* goal = "(implies (bytes-p xs) (< (total xs) 12000))";
  const auto found = hunt(goal);
  EXPECT_TRUE(found && is_false_at(goal, *found));
  EXPECT_FALSE(hunt("(implies (and (bytes-p xs) (< (len xs) 90)) (< (total xs) 12000))"));
}

TEST_F(Values, ShrinkToTheLeastThatFails) {
  const char* goal = "(implies (and (bytes-p xs) (natp n)) (or (< (total xs) 100) (< n 37)))";
  const Environment small = shrunk(
      {{read_lisp("xs"), read_lisp("(3 -9 120 4 17 0 1)")},
       {read_lisp("n"), Value::integer(90'000)}},
      [&](const Environment& point) { return is_false_at(goal, point); }, 1000_units);
  EXPECT_EQ(value_in(small, "xs"), read_lisp("(100)"));
  EXPECT_EQ(value_in(small, "n"), Value::integer(37));
}

TEST_F(Values, TheMarginIsThatOfTheWorstStep) {
  Margin margin(world, 10'000);
  const auto at = [&](std::string_view xs) {
    return margin.of(host.term("(below-p xs 100)"), {{read_lisp("xs"), read_lisp(xs)}});
  };
  EXPECT_EQ(at("(3 103 5)"), -3);
  EXPECT_GT(at("(3 97 5)"), 0);
}

TEST_F(Values, NegativeWordsAreShownInTwosComplement) {
  const Writer writer(world, {terms::call<"ASH">(read_lisp("x"), terms::constant(1))});
  EXPECT_EQ(writer.note(Value::integer(-32768)), " (#x8000 in 16 bits)");
  EXPECT_EQ(writer.note(Value::integer(300)), " (#x12C)");
  EXPECT_EQ(Writer(world, {}).note(Value::integer(300)), "");
}

TEST_F(Values, ALongRunIsShortToWrite) {
  std::vector<Value> items(5000, Value::integer(0));
  items.push_back(Value::character(0));
  EXPECT_EQ(Writer(world, {}).exactly(Value::list(items, Value::integer(1)), 200),
            "(append (make-list 5000 :initial-element 0) (list (code-char 0)) 1)");
}

}  // namespace
}  // namespace smtlink::model
