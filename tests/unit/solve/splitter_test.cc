#include "solve/splitter.h"

#include <gtest/gtest.h>

#include "solve/messages.h"
#include "trusted/reader.h"

namespace smtlink::solve {
namespace {

using trusted::read_formula;

// 0 < k < 3 and y = (if (< x 0) (- x) x), with k * y * y compared with BOUND, for -1 < x < 1.
core::Formula bounded_product(const std::string& bound) {
  return read_formula("((:INT :REAL 0 3 -1 1 " + bound +
                      " (:< 2 0) (:< 0 3) (:< 1 2) (:* 4 1) (:IF 9 10 1) (:* 11 11) (:* 0 12) "
                      "(:< 11 5) (:< 6 13)) (7 8 14 15))");
}

std::string split(const core::Formula& formula) {
  z3::context context;
  return search_cases(context, formula);
}

TEST(Splitter, ClosesEveryCaseOfAFormulaWithNoModel) {
  EXPECT_EQ(split(bounded_product("2")), "unsat");
}

TEST(Splitter, GivesTheModelOfAnOpenCase) {
  const core::Formula formula = bounded_product("19/10");
  const std::string reply = split(formula);
  ASSERT_TRUE(reply.starts_with("sat ")) << reply;
  const Outcome model = read_model(formula, reply.substr(4));
  EXPECT_EQ(model.values[0], 2);
  EXPECT_GT(2 * model.values[1] * model.values[1], mpq_class(19, 10));
}

}  // namespace
}  // namespace smtlink::solve
