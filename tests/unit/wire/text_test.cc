#include "wire/text.h"

#include <gtest/gtest.h>

#include <random>

namespace smtlink::wire {
namespace {

Value random_value(std::mt19937& random, int depth) {
  const auto text = [&] {
    constexpr std::string_view kAwkward = "-1%\" ():#.\n\xE9NIL";
    std::string result;
    for (auto n = random() % 4; n > 0; --n) result += kAwkward[random() % kAwkward.size()];
    return result;
  };
  const auto rational = [&] {
    return mpq_class(mpq_class(static_cast<int>(random() % 41) - 20) / (1 + random() % 6));
  };
  switch (random() % (depth > 0 ? 10 : 6)) {
    case 0:
      return Value::symbol(text(), text());
    case 1:
      return Value::keyword(text());
    case 2:
      return Value::string(text());
    case 3:
      return Value::character(random() % 256);
    case 4:
      return Value::number(rational(), rational());
    case 5:
      return {};
    default:
      return Value::cons(random_value(random, depth - 1), random_value(random, depth - 1));
  }
}

TEST(WireText, PrintsWhatItParses) {
  for (const char* text : {"NIL", "-12", "3/4", "#C(1 -1/2)", "#C3", "\"a b%22\"", ":K", "P::X",
                           "-", "%31+", "%-", ":%-", "(A (B . 2) . C)"}) {
    EXPECT_EQ(print(parse(text)), text);
  }
}

TEST(WireText, RandomValuesSurviveTheRoundTrip) {
  std::mt19937 random(1);
  for (int i = 0; i < 5000; ++i) {
    const Value value = random_value(random, 5);
    ASSERT_EQ(parse(print(value)), value) << print(value);
  }
}

TEST(WireText, RejectsMalformedText) {
  for (const char* text : {"", "(", ")", "(A", "A B", "1/0", "1x", "1.5", "\"a", "#4", "#C(1)",
                           "%G0", "(. A)", "(A . B C)", "A:B", "A\n"}) {
    EXPECT_THROW(parse(text), FormatError) << text;
  }
}

TEST(WireText, LimitsNestingButNotLength) {
  EXPECT_THROW(parse(std::string(kMaxNesting + 1, '(') + std::string(kMaxNesting + 1, ')')),
               FormatError);
  const std::vector<Value> items(200000, Value::integer(7));
  EXPECT_EQ(parse(print(Value::list(items))).length(), items.size());
}

}  // namespace
}  // namespace smtlink::wire
