#include "model/sampler.h"

#include <gtest/gtest.h>

#include "planner/test_host.h"
#include "wire/text.h"

namespace smtlink::model {
namespace {

Environment at(const mpq_class& x) { return {{wire::parse("X"), Value::number(x)}}; }
mpq_class x_of(const Environment& point) { return point.at(0).second.real(); }

// It admits 3 <= X < 10.
struct Samples : testing::Test {
  planner::TestHost host;
  building::World world{host};
  Sampler sampler{
      world,
      {{wire::parse("(< X (QUOTE 3))"), false}, {wire::parse("(< X (QUOTE 10))"), true}},
      100};
  Sampler::Change step = [this](const Environment& point) {
    return at(x_of(point) + (sampler.below(2) == 0 ? 1 : -1));
  };
};

TEST_F(Samples, DrawTheFirstPointThatWillDo) {
  const auto counting = [](int trial) { return at(trial); };
  EXPECT_FALSE(sampler.draw(3, 1000, counting));
  EXPECT_FALSE(sampler.draw(20, 0, counting));
  EXPECT_EQ(sampler.draw(20, 1000, counting), at(3));
}

TEST_F(Samples, StayWithinTheConditions) {
  for (const Environment& point : sampler.walk(at(3), step, 50)) EXPECT_TRUE(sampler.admits(point));
  const auto height = [](const Environment& point) { return x_of(point).get_d(); };
  EXPECT_EQ(sampler.climb(at(3), step, height, 200, 100), at(9));
}

}  // namespace
}  // namespace smtlink::model
