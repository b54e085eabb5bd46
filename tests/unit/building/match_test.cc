#include "building/match.h"

#include <gtest/gtest.h>

#include "building/loose_match.h"
#include "planner/test_host.h"
#include "wire/text.h"

namespace smtlink::building {
namespace {

struct Matches : testing::Test {
  Matches() { host.submit("(defstub f (x y) t) (defstub g (x) t)"); }

  planner::TestHost host;
  World world{host};
  Builder builder{world, Budget::endless()};
  Bindings variables{{wire::parse("A"), builder.variable(wire::parse("A"))},
                     {wire::parse("B"), builder.variable(wire::parse("B"))}};

  Id node(const std::string& text) { return builder.build(wire::parse(text), variables); }

  std::vector<Bindings> exactly(const std::string& pattern, const std::string& call,
                                Matching matching) {
    const std::vector<Id> args = builder.node(node(call)).args;
    return match_arguments(builder, wire::parse(pattern), args, {}, matching);
  }

  std::vector<LooseMatch> loosely(const std::string& pattern, bool alike) {
    return match_loosely(
        builder, {wire::parse(pattern)}, [](const Call&) { return true; },
        [alike](Id, Id) { return alike; });
  }
};

TEST_F(Matches, BindARepeatedVariableOnce) {
  EXPECT_EQ(exactly("(F X (G X))", "(F A (G A))", Matching::kNodes),
            (std::vector<Bindings>{{{wire::parse("X"), node("A")}}}));
  EXPECT_TRUE(exactly("(F X (G X))", "(F A (G B))", Matching::kNodes).empty());
}

TEST_F(Matches, UndoAnOffsetOnlyWhenAsked) {
  EXPECT_TRUE(exactly("(G (BINARY-+ (QUOTE 1) X))", "(G (QUOTE 5))", Matching::kCalls).empty());
  EXPECT_EQ(exactly("(G (BINARY-+ (QUOTE 1) X))", "(G (QUOTE 5))", Matching::kArithmetic),
            (std::vector<Bindings>{{{wire::parse("X"), builder.number(4)}}}));
}

TEST_F(Matches, TakeNodesThatAreAlikeForTheSame) {
  node("(F A B)");
  EXPECT_TRUE(loosely("(F X X)", false).empty());
  EXPECT_EQ(loosely("(F X X)", true).size(), 1);
}

TEST_F(Matches, SolveTheArithmeticThatIsLeft) {
  node("(G (QUOTE 6))");
  const std::vector<LooseMatch> found = loosely("(G (BINARY-* (QUOTE 2) X))", false);
  ASSERT_EQ(found.size(), 1);
  EXPECT_EQ(found[0].bindings, (Bindings{{wire::parse("X"), builder.number(3)}}));
}

}  // namespace
}  // namespace smtlink::building
