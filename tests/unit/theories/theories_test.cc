// Each theory must choose the lemmas that prove a goal, and must not hide that its neighbour is
// false.
#include "planner/bench.h"

namespace smtlink::planner {
namespace {

using testing::Contains;
using testing::Not;

struct Case {
  std::string name;
  std::string hypothesis;
  std::string truth;
  std::string falsehood;
  std::vector<std::string> lemmas;

  [[nodiscard]] std::string goal(const std::string& conclusion) const {
    return "(implies " + hypothesis + " " + conclusion + ")";
  }
};

void PrintTo(const Case& each, std::ostream* out) { *out << each.name; }

std::vector<Case> cases() {
  // clang-format off
  return {
      {"Reciprocals", "(and (rationalp x) (< 1 x))",
       "(< (/ x) 1)",
       "(< (/ x) 1/2)",
       {"RECIPROCAL-INVERTS"}},
      {"ReciprocalOfZero", "(rationalp x)",
       "(<= (* x (/ x)) 1)",
       "(equal (* x (/ x)) 1)",
       {"RECIPROCAL-INVERTS"}},
      {"SumsOfExponents", "(and (rationalp r) (< 0 r) (integerp i) (integerp j))",
       "(equal (expt r (+ i j)) (* (expt r i) (expt r j)))",
       "(equal (expt r (+ i j)) (+ (expt r i) (expt r j)))",
       {"POWER-OF-SUM"}},
      {"DecayingPowers", "(and (rationalp r) (< 0 r) (< r 1) (natp i) (natp k) (< i k))",
       "(< (expt r k) (expt r i))",
       "(< (expt r k) (* r (expt r i)))",
       {"POWERS-DECAY"}},
      {"Floors", "(rationalp x)",
       "(< (- x 1) (floor x 1))",
       "(< (floor x 1) x)",
       {"FLOOR-IS-INTEGER", "FLOOR-BRACKETS-DIVIDEND"}},
      {"SizesOfErrors", "(and (rationalp d) (<= (abs d) 1/4096))",
       "(<= (* d d) 1/16777216)",
       "(< (* d d) 1/16777216)",
       {"SIZE-IS-ABOVE"}},
      {"LongDivision", "(and (integerp n) (< 0 n))",
       "(equal (floor (+ (* 5 n) 2) (+ (* 2 n) 1)) 2)",
       "(equal (floor (+ (* 5 n) 7) (+ (* 2 n) 1)) 2)",
       {"FLOOR-AT-A-VALUE"}},
      {"Ceilings", "(rationalp x)",
       "(<= x (ceiling x 1))",
       "(<= x (truncate x 1))",
       {"CEILING-BY-FLOOR"}},
      {"GapsBetweenIntegers", "(and (integerp i) (< 0 i))",
       "(<= i (* i i))",
       "(< i (* i i))",
       {"INTEGER-GAP"}},
      {"Parity", "(integerp n)",
       "(or (evenp n) (evenp (+ n 1)))",
       "(or (evenp n) (evenp (+ n 2)))",
       {"INTEGER-IS-ITS-FLOOR"}},
      {"Quotients", "(and (integerp i) (posp j))",
       "(equal (floor (+ i j) j) (+ 1 (floor i j)))",
       "(equal (floor (+ i 1) j) (+ 1 (floor i j)))",
       {"QUOTIENT-OF-SUM"}},
      {"WordsOfAnyWidth", "(and (natp a) (integerp b))",
       "(<= (logand a b) a)",
       "(<= (logand a b) b)",
       {"LOGAND-BOUNDS"}},
      {"Conses", "(equal x (cons a b))",
       "(equal (car x) a)",
       "(equal (cdr x) a)",
       {"EQUAL-TO-A-CONS"}},
      {"Classes", "(symbolp x)",
       "(not (stringp x))",
       "(booleanp x)",
       {"CLASSES-ARE-DISJOINT"}},
      {"Lengths", "(consp x)",
       "(< (len y) (len (append x y)))",
       "(< (len x) (len (append x y)))",
       {"LEN-OF-APPEND"}},
  };
  // clang-format on
}

class BuiltInTheory : public testing::TestWithParam<Case>, public Bench {};

TEST_P(BuiltInTheory, ProvesAGoalAndRefutesItsNeighbour) {
  const Case& each = GetParam();
  EXPECT_THAT(refine(each.goal(each.truth)), IsProved(each.lemmas));
  EXPECT_TRUE(is_refuted(each.goal(each.falsehood)));
}

INSTANTIATE_TEST_SUITE_P(All, BuiltInTheory, testing::ValuesIn(cases()),
                         testing::PrintToStringParamName());

class Theories : public BenchTest {
 protected:
  Theories() { host.submit("(defun fact (n) (if (zp n) 1 (* n (fact (- n 1)))))"); }

  // FACT stays closed, so only theorems can say anything about it.
  static Options closed(const std::string& more = "") { return options(":depth 0 " + more); }
};

TEST_F(Theories, CiteNothingForAGoalInTheCore) {
  const Answer answer = refine("(implies (and (rationalp x) (< x 1)) (< x 2))");
  EXPECT_THAT(answer, IsProved());
  EXPECT_THAT(cited_by(answer.plan), testing::IsEmpty());
}

TEST_F(Theories, StateCongruenceWhereAModelBreaksIt) {
  EXPECT_THAT(
      refine("(implies (and (natp a) (natp b) (<= a b) (<= b a)) (equal (fact a) (fact b)))",
             closed()),
      IsProved({"congruence of FACT"}));
  EXPECT_TRUE(
      is_refuted("(implies (and (natp a) (natp b) (<= a b)) (equal (fact a) (fact b)))", closed()));
}

TEST_F(Theories, UseTheRulesOfTheFunctionsInTheGoal) {
  host.submit(R"(
    (defstub other (n) t)
    (defthm fact-type (integerp (fact n)) :type (fact n))
    (defthm fact-is-positive (< 0 (fact n)) :linear (fact n))
    (defthm other-is-positive (< 0 (other n)) :linear (other n)))");
  const Answer answer = refine("(<= 2 (+ (fact a) (fact b)))", closed());
  EXPECT_THAT(answer, IsProved({"FACT-TYPE", "FACT-IS-POSITIVE"}));
  EXPECT_THAT(cited_by(answer.plan), Not(Contains("OTHER-IS-POSITIVE")));
  EXPECT_TRUE(is_refuted("(<= 3 (+ (fact a) (fact b)))", closed()));
}

TEST_F(Theories, InstantiateANamedLemmaOnTheTermsThatItBrings) {
  host.submit("(defthm fact-grows (implies (natp n) (<= (fact n) (fact (+ 1 n)))))");
  const std::string goal = "(implies (natp k) (<= (fact k) (fact (+ 2 k))))";
  EXPECT_EQ(refine(goal, closed()).outcome(), "gave up");
  EXPECT_THAT(refine(goal, closed(":lemmas (fact-grows)")), IsProved({"FACT-GROWS"}));
  EXPECT_TRUE(
      is_refuted("(implies (natp k) (< (fact k) (fact (+ 1 k))))", closed(":lemmas (fact-grows)")));
}

TEST_F(Theories, RefuseALemmaThatMatchingCannotBind) {
  host.submit("(defthm loose (implies p (< 0 (fact n))))");
  const Answer answer = refine("(< 0 (fact n))", closed(":lemmas (loose)"));
  EXPECT_FALSE(answer.decided());
  EXPECT_THAT(text_of(answer), testing::HasSubstr("matching cannot bind it"));
}

}  // namespace
}  // namespace smtlink::planner
