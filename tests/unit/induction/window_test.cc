#include "induction/guesses/window.h"

#include <gtest/gtest.h>

#include <string>

namespace smtlink::induction {
namespace {

std::string windows(const Habits& habits) {
  std::string text;
  for (const auto& [low, high] : windows_for(habits, 10))
    text += "[" + low.get_str() + " " + high.get_str() + "]";
  return text;
}

TEST(Window, IsAShortRangeWhateverWasSampled) { EXPECT_EQ(windows({{20, 29}, {21}}), "[20 29]"); }

TEST(Window, ReachesJustPastTheSamples) {
  EXPECT_EQ(windows({{0, std::nullopt}, {0, 2}}), "[0 3]");
  EXPECT_EQ(windows({{}, {98, 103, 100}}), "[97 104][-1 1]");
}

TEST(Window, LiesRoundTheNearestLandmarksFirst) {
  EXPECT_EQ(windows({{}, {100, 100, 99}, {1000, 5, 7}}), "[4 8][98 101]");
  EXPECT_EQ(windows({{}, {0, 0, 1}, {3}}), "[-1 4]");
}

TEST(Window, IsWhereALongRunDwells) {
  std::vector<mpz_class> samples;
  for (int value = -300; value < 50; ++value) samples.emplace_back(value);
  EXPECT_EQ(windows({{}, samples}), "[-1 1]");
  for (int step = 0; step < 60; ++step) samples.emplace_back(49 + step % 3);
  EXPECT_EQ(windows({{}, samples}), "[48 52][-1 1]");
}

}  // namespace
}  // namespace smtlink::induction
