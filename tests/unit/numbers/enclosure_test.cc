#include "numbers/enclosure.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace smtlink {
namespace {

Enclosure at(Elementary function, const Enclosure& x) {
  const auto result = enclose(function, x);
  EXPECT_TRUE(result.has_value());
  return result.value_or(Enclosure());
}

bool holds(const Enclosure& range, const mpq_class& q) { return range.low <= q && q <= range.high; }

TEST(Enclosure, RationalValuesAreExact) {
  EXPECT_TRUE(at(Elementary::kExp, Enclosure::of(0)).is_exact());
  EXPECT_TRUE(at(Elementary::kCosine, Enclosure::of(0)).is_exact());
  EXPECT_EQ(at(Elementary::kSqrt, Enclosure::of(mpq_class(4, 9))).low, mpq_class(2, 3));
  EXPECT_EQ(at(Elementary::kSqrt, Enclosure::of(-1)).high, 0);
  EXPECT_FALSE(at(Elementary::kSqrt, Enclosure::of(2)).is_exact());
}

TEST(Enclosure, NothingOutsideTheDomain) {
  EXPECT_FALSE(enclose(Elementary::kLog, {0, 1}));
  EXPECT_FALSE(enclose(Elementary::kExp, Enclosure::of(kLargestArgument + 1)));
  EXPECT_FALSE(rounded_reciprocal({-1, 1}));
}

TEST(Enclosure, IdentitiesHoldAtRandomPoints) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const auto x = Enclosure::of(mpq_class(static_cast<long>(random() % 20000) - 10000) / 97);
    const Enclosure sine = at(Elementary::kSine, x);
    const Enclosure cosine = at(Elementary::kCosine, x);
    const Enclosure one = sine * sine + cosine * cosine;
    EXPECT_TRUE(holds(one, 1));
    EXPECT_LT(one.high - one.low, 1e-60);
    EXPECT_TRUE(holds(at(Elementary::kLog, at(Elementary::kExp, x)), x.low));
    EXPECT_NEAR(sine.middle().get_d(), std::sin(x.low.get_d()), 1e-12);
  }
}

TEST(Enclosure, AWideSineHoldsItsPeak) { EXPECT_TRUE(holds(at(Elementary::kSine, {1, 2}), 1)); }

}  // namespace
}  // namespace smtlink
