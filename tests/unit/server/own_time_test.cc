#include "server/own_time.h"

#include <gtest/gtest.h>

namespace smtlink::server {
namespace {

using namespace std::chrono_literals;

TEST(OwnTime, IsTheElapsedTimeOnAnIdleMachine) {
  for (const auto running : {0s, 3s, 8s, 16s}) EXPECT_EQ(own_time(8s, {running, 0s}), 8s);
}

TEST(OwnTime, SlowsDownOnAQuarterOfACore) {
  EXPECT_GT(own_time(8s, {2s, 6s}), 0s);
  EXPECT_LE(own_time(8s, {2s, 6s}), 2500ms);
}

TEST(OwnTime, NeverRunsBackwardsOrAhead) {
  for (const auto running : {-1s, 0s, 1s, 8s, 40s}) {
    for (const auto waiting : {-1s, 0s, 1s, 8s, 40s}) {
      EXPECT_GE(own_time(8s, {running, waiting}), 0s);
      EXPECT_LE(own_time(8s, {running, waiting}), 8s);
    }
  }
}

}  // namespace
}  // namespace smtlink::server
