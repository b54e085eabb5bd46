#include "term/pretty.h"

#include <gtest/gtest.h>

#include "term/term.h"
#include "wire/text.h"

namespace smtlink::term {
namespace {

std::string shown(std::string_view text) { return show_term(wire::parse(text)); }

TEST(Pretty, UndoesTheCommonMacros) {
  EXPECT_EQ(shown("(BINARY-+ X (BINARY-+ Y (QUOTE 1/2)))"), "(+ x y 1/2)");
  EXPECT_EQ(shown("(NOT (< X (UNARY-- Y)))"), "(<= (- y) x)");
  EXPECT_EQ(shown("(IF A (IF B C (QUOTE NIL)) (QUOTE NIL))"), "(and a b c)");
  EXPECT_EQ(shown("(IF A A (F$INLINE (QUOTE B)))"), "(or a (f 'b))");
  EXPECT_EQ(shown("((LAMBDA (X Y) (F X Y)) (G Y) Y)"), "(let ((x (g y))) (f x y))");
}

TEST(Pretty, EscapesOddNames) {
  EXPECT_EQ(show_value(Value::symbol("a\n|b")), "|a\n\\|b|");
  EXPECT_EQ(show_value(Value::symbol("12", "OTHER")), "other::|12|");
}

TEST(Pretty, CutsAnExponentialTermShort) {
  Value term = sym<"X">();
  for (int i = 0; i < 200; ++i) term = Value::list({sym<"F">(), term, term});
  EXPECT_LT(show_term(term).size(), 500U);
}

}  // namespace
}  // namespace smtlink::term
