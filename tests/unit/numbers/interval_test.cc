#include "numbers/interval.h"

#include <gmpxx.h>
#include <gtest/gtest.h>

namespace smtlink {
namespace {

using Whole = Interval<mpz_class>;
using Open = Interval<std::optional<mpq_class>>;

template <typename End>
bool same(const Interval<End>& a, const Interval<End>& b) {
  return a.low == b.low && a.high == b.high;
}

TEST(Interval, IsTheHullOfTheResultsAtItsEnds) {
  EXPECT_TRUE(same(Whole{-2, 3} * Whole{-5, 4}, {-15, 12}));
  EXPECT_TRUE(same(Whole{-2, 3} + -Whole{1, 4}, {-6, 2}));
  EXPECT_TRUE(same(hull(Whole{-2, 3}, Whole{5, 6}), {-2, 6}));
}

TEST(Interval, KeepsAnEndThatIsStillFinite) {
  const Open from_two{2, std::nullopt};
  EXPECT_TRUE(same(from_two * Open{-3, -1}, {std::nullopt, -2}));
  EXPECT_TRUE(same(from_two + Open{1, 5}, {3, std::nullopt}));
  EXPECT_TRUE(same(from_two * Open{-1, 1}, {}));
  EXPECT_EQ(from_two.sign(), 1);
  EXPECT_EQ(Open().sign(), 0);
  EXPECT_FALSE(Open().is_exact());
}

TEST(Interval, HasAReciprocalAwayFromZero) {
  EXPECT_TRUE(same(reciprocal(Open{-2, -1}).value_or(Open()), {-1, mpq_class(-1, 2)}));
  EXPECT_FALSE(reciprocal(Open{0, 1}));
}

}  // namespace
}  // namespace smtlink
