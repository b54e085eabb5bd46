#include <gmock/gmock.h>
#include <pthread.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <thread>

#include "work/budget.h"
#include "work/profile.h"

namespace smtlink::work {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::MatchesRegex;

void allocate(std::size_t bytes) {
  void* volatile block = std::malloc(bytes);
  std::free(block);
}

Work cost_of(const std::function<void()>& body, Prices prices = kOwnCode) {
  Meter meter;
  const Counting counting(meter);
  const Pricing pricing(prices);
  body();
  return spent();
}

TEST(Meter, CountsOnlyDuringItsOwnCounting) {
  Meter outer;
  Meter inner;
  charge(1);
  {
    const Counting counting(outer);
    charge(10);
    {
      const Counting within(inner);
      charge(100);
    }
    charge(1000);
  }
  charge(10'000);
  EXPECT_EQ(outer.spent, 1010);
  EXPECT_EQ(inner.spent, 100);
  EXPECT_EQ(spent(), 0);
}

TEST(Meter, CountsNeitherTimeNorOtherThreads) {
  const auto wait_for_another = [] {
    std::thread([] { charge(5); }).join();
    std::this_thread::sleep_for(1ms);
  };
  EXPECT_EQ(cost_of(wait_for_another, kFree), 0);
}

TEST(Meter, PricesAllocationsBySize) {
  const auto cost_of_block = [](std::size_t bytes) { return cost_of([=] { allocate(bytes); }); };
  EXPECT_GT(cost_of_block(16), 0);
  EXPECT_EQ(cost_of_block(16), cost_of_block(16));
  EXPECT_LT(cost_of_block(16), cost_of_block(1000));
  EXPECT_LT(cost_of_block(1000), cost_of_block(100'000));
  const auto one_of_two = [] {
    {
      const Uncounted uncounted;
      allocate(1000);
    }
    allocate(16);
  };
  EXPECT_EQ(cost_of(one_of_two), cost_of_block(16));
}

TEST(Meter, PricesCopiesAndLocksOnlyInZ3) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "the sanitizer reports only allocations";
#endif
  const auto copy = [] {
    std::array<char, 8> to{};
    void* (*volatile library_copy)(void*, const void*, std::size_t) = std::memcpy;
    library_copy(to.data(), "example", to.size());
  };
  const auto lock = [] {
    pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&mutex);
    pthread_mutex_unlock(&mutex);
  };
  EXPECT_EQ(cost_of(copy) + cost_of(lock), 0);
  EXPECT_GT(cost_of(copy, kZ3Core), 0);
  EXPECT_GT(cost_of(lock, kZ3Core), 0);
}

[[noreturn]] void spend_against_a_limit(Work work) {
  Meter meter;
  meter.limit = 100;
  const Counting counting(meter);
  charge(work);
  _exit(1);
}

TEST(MeterDeathTest, EndsTheProcessOnlyPastItsLimit) {
  EXPECT_EXIT(spend_against_a_limit(100), testing::ExitedWithCode(1), "");
  EXPECT_EXIT(spend_against_a_limit(101), testing::ExitedWithCode(0), "");
}

// Only `charge` counts, so the amounts are exact.
class Charging : public testing::Test {
  Meter meter_;
  Counting counting_{meter_};
  Uncounted uncounted_;
};
using Budgets = Charging;
using Profiles = Charging;

TEST_F(Budgets, RunDownAsWorkIsDone) {
  charge(7);
  const Budget budget = Budget::of(100);
  charge(99);
  EXPECT_EQ(budget.left(), 1);
  EXPECT_FALSE(budget.is_spent());
  charge(11);
  EXPECT_EQ(budget.left(), 0);
  EXPECT_TRUE(budget.is_spent());
  EXPECT_EQ(budget.extended(25).left(), 15);
}

TEST_F(Budgets, GivePartsOfWhatIsLeft) {
  const Budget whole = Budget::of(100);
  charge(20);
  EXPECT_EQ(whole.at_most(30).left(), 30);
  EXPECT_EQ(whole.at_most(300).left(), 80);
  EXPECT_TRUE(whole.at_most(-5).is_spent());
  const Budget part = whole.part(0.25);
  EXPECT_EQ(part.left(), 20);
  charge(20);
  EXPECT_TRUE(part.is_spent());
  EXPECT_EQ(whole.left(), 60);
}

TEST_F(Budgets, DoNotOverflow) {
  charge(1);
  EXPECT_EQ(Budget::of(std::numeric_limits<Work>::max()).left(), kEndless);
  EXPECT_GE(Budget::endless().extended(kEndless).left(), kEndless);
}

TEST_F(Budgets, AreAllSpentWhileAborted) {
  const Budget budget = Budget::of(100);
  Budget::set_aborted(true);
  EXPECT_TRUE(budget.is_spent());
  EXPECT_TRUE(Budget::endless().is_spent());
  Budget::set_aborted(false);
  EXPECT_EQ(budget.left(), 100);
}

TEST(Alarm, RingsOnceAtALargeAllocationAfterItsWork) {
  int rings = 0;
  std::vector<int> heard;
  heard.reserve(4);
  cost_of([&] {
    const Alarm alarm(1_units, [&] { ++rings; });
    for (const auto& [work, bytes] :
         {std::pair{0_units, 1000}, {1_units, 16}, {0, 1000}, {1_units, 1000}}) {
      charge(work);
      allocate(bytes);
      heard.push_back(rings);
    }
  });
  EXPECT_THAT(heard, ElementsAre(0, 0, 1, 1));
}

TEST(Alarm, IsSilentOnceItIsGone) {
  bool rang = false;
  cost_of([&] {
    {
      const Alarm alarm(1, [&] { rang = true; });
    }
    charge(1_units);
    allocate(1000);
  });
  EXPECT_FALSE(rang);
}

TEST_F(Profiles, AddUpEachRowAndKeepItsLatestOutcome) {
  Profile profile;
  EXPECT_THAT(profile.lines("Solver", "Runs"), ElementsAre());
  profile.add("nlsat", 30_units, 20ms, "stopped");
  profile.add("probe", kUnit / 2, 1500us, "gave up");
  profile.add("nlsat", 12_units, 5ms, "a model");
  EXPECT_THAT(profile.lines("Solver", "Runs"),
              ElementsAre(MatchesRegex(" +Solver +Runs +Work +ms +Last outcome"),
                          MatchesRegex(" +nlsat +2 +42 +25 +a model"),
                          MatchesRegex(" +probe +1 +0\\.5 +1\\.5 +gave up")));
}

TEST_F(Profiles, CountAStageThatThrows) {
  Profile profile;
  charge(100_units);
  const auto stage = [&] {
    const Profile::Entry entry(profile, "stage", "out of work");
    charge(12_units);
    throw std::runtime_error("stopped");
  };
  EXPECT_THROW(stage(), std::runtime_error);
  EXPECT_THAT(profile.lines("Stage", "Runs").back(),
              MatchesRegex(" +stage +1 +12 +[0-9.]+ +out of work"));
}

}  // namespace
}  // namespace smtlink::work
