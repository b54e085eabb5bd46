#include "solve/race.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <random>

#include "solve/track.h"

namespace smtlink::solve {
namespace {

using testing::ElementsAre;
using Names = std::vector<std::string>;

constexpr const char* kFormula = "((:FALSE) (0))";
constexpr Work kLongRace = 100'000_units;

// STRATEGY is "toil", "hang", or "UNITS MILLISECONDS": the work to do after so long a sleep.
std::string act(z3::context& /*context*/, const std::string& strategy,
                const core::Formula& /*formula*/) {
  if (strategy == "toil") toil();
  // A hang is judged by processor time, so to sleep would not do.
  for (const volatile bool hangs = strategy == "hang"; hangs;) {
  }
  std::string_view words = strategy;
  const Work units = std::stol(trusted::take_word(words));
  std::this_thread::sleep_for(std::chrono::milliseconds(std::stol(std::string(words))));
  for (Work done = 0; done < units; ++done) work::charge(kUnit);
  return "unsat";
}

Entrant entrant(const std::string& name, const std::string& strategy, double share = 1,
                Work delay = 0) {
  return {Task::kRun, strategy, name, false, share, delay};
}

std::string next_name(Race& race, Work budget = kLongRace) {
  const std::optional<Race::Result> result = race.next(Budget::of(budget));
  return result ? result->entrant.description : "nobody";
}

struct Finish {
  Names order;
  std::vector<Work> costs;  // When each was heard.
};

Finish run(const std::vector<Entrant>& entrants, unsigned cores = 2) {
  const TestTrack engine(act, cores);
  Race race(engine.track(), kFormula, entrants);
  const work::Uncounted uncounted;
  const work::Stopwatch stopwatch;
  Finish finish;
  for (std::size_t i = 0; i < entrants.size(); ++i) {
    finish.order.push_back(next_name(race));
    finish.costs.push_back(stopwatch.work());
  }
  EXPECT_TRUE(race.is_over());
  return finish;
}

// A job also pays for its few allocations.
auto IsAbout(Work work) { return testing::AllOf(testing::Ge(work), testing::Lt(work + kUnit)); }

TEST(Race, GoesToTheCheaperEntrantThoughItTakesLonger) {
  const Finish finish = run({entrant("quick", "25 0"), entrant("cheap", "24 100")});
  EXPECT_THAT(finish.order, ElementsAre("cheap", "quick"));
  EXPECT_THAT(finish.costs, ElementsAre(IsAbout(24_units), IsAbout(25_units)));
}

TEST(Race, GivesMoreTurnsToALargerShare) {
  const Finish finish =
      run({entrant("a", "200 0"), entrant("b", "200 0"), entrant("favoured", "250 0", 4)});
  EXPECT_EQ(finish.order.front(), "favoured");
}

TEST(Race, HoldsBackALateEntrantUnlessNothingElseRuns) {
  const Finish beside = run({entrant("first", "100 0"), entrant("late", "5 0", 1, 40_units)});
  EXPECT_THAT(beside.order, ElementsAre("late", "first"));
  EXPECT_THAT(beside.costs.front(), IsAbout(45_units));
  const Finish alone = run({entrant("first", "10 0"), entrant("late", "5 0", 1, 4000_units)});
  EXPECT_THAT(alone.costs, ElementsAre(IsAbout(10_units), IsAbout(15_units)));
}

TEST(Race, HasTheSameResultsAndCostsWhateverTheCoresAndTheTiming) {
  std::mt19937 work_dice(1);
  std::mt19937 time_dice(2);
  for (int round = 0; round < 3; ++round) {
    const auto seed = work_dice();
    const auto field = [&] {
      std::mt19937 dice(seed);
      std::vector<Entrant> entrants;
      for (const char* name : {"a", "b", "c", "d", "e"}) {
        const auto units = 10 + dice() % 90;
        const auto share = static_cast<double>(1 + dice() % 3);
        const Work delay = entrants.empty() ? 0 : static_cast<Work>(dice() % 60) * kUnit;
        entrants.push_back(
            entrant(name, fmt::format("{} {}", units, time_dice() % 10), share, delay));
      }
      return entrants;
    };
    const Finish on_one = run(field(), 1);
    for (const unsigned cores : {2, 8}) {
      const Finish on_more = run(field(), cores);
      EXPECT_EQ(on_more.order, on_one.order) << "round " << round << ", cores " << cores;
      EXPECT_EQ(on_more.costs, on_one.costs) << "round " << round << ", cores " << cores;
    }
  }
}

TEST(Race, ResumesAfterAPauseWithNoWorkLost) {
  const TestTrack engine(act);
  Race race(engine.track(), kFormula, {entrant("stuck", "toil"), entrant("steady", "95 20")});
  const work::Uncounted uncounted;
  const work::Stopwatch stopwatch;
  for (int turn = 1; turn <= 3; ++turn) {
    EXPECT_EQ(next_name(race, 30_units), "nobody");
    EXPECT_EQ(stopwatch.work(), turn * 30_units);
    race.pause();
  }
  EXPECT_EQ(next_name(race, 30_units), "steady");
  EXPECT_THAT(stopwatch.work(), IsAbout(95_units));
}

TEST(Race, TakesInAndWithdrawsEntrantsOnTheWay) {
  const TestTrack engine(act);
  Race race(engine.track(), kFormula, {entrant("stuck", "toil"), entrant("unwanted", "30 0")});
  EXPECT_EQ(next_name(race, 20_units), "nobody");
  race.withdraw([](const Entrant& each) { return each.description == "unwanted"; });
  race.enter({Task::kProbe, "50 0", "newcomer", false, 1, kEndless});
  EXPECT_EQ(next_name(race, 100_units), "nobody");
  race.hasten(Task::kProbe);
  EXPECT_EQ(next_name(race, 100_units), "newcomer");
  EXPECT_FALSE(race.has(Task::kProbe));
}

TEST(Race, DropsASolverThatHangs) {
  const TestTrack engine(act);
  Race race(engine.track(), kFormula, {entrant("hung", "hang"), entrant("sound", "50 0")});
  const work::Stopwatch stopwatch;
  EXPECT_EQ(next_name(race), "sound");
  EXPECT_THAT(stopwatch.work(), IsAbout(50_units));
  EXPECT_TRUE(race.had_a_hang());
  EXPECT_EQ(next_name(race, 1000_units), "nobody");
}

}  // namespace
}  // namespace smtlink::solve
