// A phase is a line above the samples between two levels. The levels come from a ladder, and
// dynamic programming picks the phases.
#include "induction/settling/funnel.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "numbers/rational.h"
#include "work/meter.h"

namespace smtlink::induction {
namespace {

constexpr int kMostRungs = 30;
constexpr int kLongestOrbit = 6;
constexpr std::size_t kMostPhases = 24;
constexpr std::size_t kFewPhases = 3;
constexpr double kMostBitsInAPower = 400'000;  // The proof has the rate to the power of the steps.
constexpr double kMostStepsInAPhase = 1e15;
constexpr std::size_t kShortFraction = 26;

// Only those that go higher than every sample below them matter.
std::vector<Drop> worst_of(std::vector<Drop> drops) {
  std::ranges::sort(drops, [](const Drop& a, const Drop& b) {
    return a.before != b.before ? a.before < b.before : a.after > b.after;
  });
  std::vector<Drop> worst;
  for (Drop& drop : drops) {
    if (worst.empty() || drop.after > worst.back().after) worst.push_back(std::move(drop));
  }
  return worst;
}

std::optional<mpq_class> highest_after(const std::vector<Drop>& worst, const mpq_class& level) {
  const auto above = std::ranges::upper_bound(worst, level, {}, &Drop::before);
  return above == worst.begin() ? std::nullopt : std::optional(std::prev(above)->after);
}

mpq_class rounded_up(const mpq_class& q, const mpq_class& room) {
  return bit_size(q) <= kShortFraction ? q : simplest_between(q, q + room);
}

// With a sample at each level, on the line between its neighbours, so that no phase can skip a gap.
std::vector<Drop> with_gaps_filled(const std::vector<Drop>& worst,
                                   const std::vector<mpq_class>& levels) {
  std::vector<Drop> drops = worst;
  for (const mpq_class& level : levels) {
    const auto above = std::ranges::upper_bound(worst, level, {}, &Drop::before);
    if (above == worst.begin() || above == worst.end()) continue;
    const Drop& below = *std::prev(above);
    drops.push_back({level, below.after + (above->after - below.after) * (level - below.before) /
                                              (above->before - below.before)});
  }
  return worst_of(std::move(drops));
}

std::vector<mpq_class> ladder(const std::vector<Drop>& worst, const mpq_class& top,
                              const mpq_class& target) {
  std::set<mpq_class> levels{target, top};
  mpq_class gap = top - target;
  const bool is_long = target > 0 && gap > target * (1L << (kMostRungs - 6));
  for (int i = 0; i < kMostRungs && 16 * gap > abs(target); ++i) {
    gap /= is_long ? 4 : 2;
    levels.insert(
        simplest_between(target + gap * mpq_class(15, 16), target + gap * mpq_class(17, 16)));
  }
  // Newton's method squares its error, and there may be no step to spare.
  mpq_class factor = 0;
  for (const Drop& drop : worst) {
    if (drop.before > 0)
      factor = std::max(factor, mpq_class(drop.after / (drop.before * drop.before)));
  }
  factor = rounded_up(factor, factor / 16);
  mpq_class squared = top;
  for (int i = 0; i < kLongestOrbit && squared > target && factor * squared < 1; ++i)
    levels.insert(squared = factor * squared * squared);
  if (const auto next = highest_after(worst, top); next && *next < top)
    levels.insert(rounded_up(*next, (top - *next) / 16));
  return {levels.lower_bound(target), levels.upper_bound(top)};
}

// The slopes of the samples' upper hull, and that of the steepest line through the origin.
std::set<mpq_class> rates_for(const std::vector<const Drop*>& drops) {
  std::vector<const Drop*> hull;
  const auto slope = [](const Drop* a, const Drop* b) -> mpq_class {
    return (b->after - a->after) / (b->before - a->before);
  };
  const auto rough = [](const Drop* a, const Drop* b) {
    return (b->after.get_d() - a->after.get_d()) / (b->before.get_d() - a->before.get_d());
  };
  const Drop* steepest = nullptr;
  for (const Drop* drop : drops) {
    while (hull.size() > 1 &&
           !(rough(hull[hull.size() - 2], hull.back()) > rough(hull.back(), drop) + 1e-9))
      hull.pop_back();
    hull.push_back(drop);
    if (drop->before > 0 &&
        (steepest == nullptr || drop->after.get_d() * steepest->before.get_d() >
                                    steepest->after.get_d() * drop->before.get_d()))
      steepest = drop;
  }
  std::set<mpq_class> rates{1};
  if (steepest != nullptr) rates.insert(steepest->after / steepest->before);
  for (std::size_t i = 1; i < hull.size(); i += 1 + hull.size() / 4)
    rates.insert(slope(hull[i - 1], hull[i]));
  std::erase_if(rates, [](const mpq_class& rate) { return sgn(rate) <= 0 || rate > 1; });
  return rates;
}

// SLACK is the share of each step's gain that is given up, in case the samples missed the worst.
std::optional<Phase> phase_at(const std::vector<const Drop*>& drops, const mpq_class& low,
                              const mpq_class& high, mpq_class rate, const mpq_class& slack) {
  const mpq_class gain = 1 - rate;
  if (gain != 0)
    rate = slack == 0 ? rounded_up(rate, gain / 1024)
                      : simplest_between(rate + gain * slack / 2, rate + gain * slack);
  const double rough = rate.get_d();
  const Drop* worst = *std::ranges::max_element(drops, {}, [&](const Drop* drop) {
    return drop->after.get_d() - rough * drop->before.get_d();
  });
  mpq_class offset = worst->after - rate * worst->before;
  if (gain != 0 && offset < 0 && slack != 0 && low > 0 && -offset < gain * slack * high) offset = 0;
  const mpq_class room = low - rate * low - offset;
  if (room <= 0) return std::nullopt;
  if (offset != 0)
    offset = slack == 0 ? rounded_up(offset, room / 1024)
                        : simplest_between(offset + room * slack / 4, offset + room * slack / 2);
  double steps = 0;
  if (gain == 0) {
    steps = -floor_of((high - low) / offset).get_d();
  } else {
    const mpq_class rest = offset / (1 - rate);
    steps = std::ceil(std::log(mpq_class((high - rest) / (low - rest)).get_d()) /
                          -std::log1p(mpq_class(rate - 1).get_d()) +
                      1e-9);
    if (steps * static_cast<double>(bit_size(rate)) > kMostBitsInAPower) return std::nullopt;
  }
  if (!(steps < kMostStepsInAPhase)) return std::nullopt;
  return Phase{low, high, rate, offset, static_cast<long>(steps)};
}

std::optional<Phase> best_phase(const std::vector<Drop>& worst, const mpq_class& low,
                                const mpq_class& high, const mpq_class& slack) {
  std::vector<const Drop*> drops;
  const auto first = std::ranges::upper_bound(worst, low, {}, &Drop::after);
  const auto last = std::ranges::upper_bound(worst, high, {}, &Drop::before);
  for (auto drop = first; drop < last; ++drop) drops.push_back(&*drop);
  work::charge(100 * std::ssize(drops));
  if (drops.empty()) return Phase{low, high, 0, low, 1};
  if (drops[0]->before <= low) return std::nullopt;
  // The samples may be sparse here, so the line must also clear the one just below.
  if (first != worst.begin() && std::prev(first)->before >= low)
    drops.insert(drops.begin(), &*std::prev(first));
  std::optional<Phase> best;
  for (const mpq_class& rate : rates_for(drops)) {
    const auto phase = phase_at(drops, low, high, rate, slack);
    if (phase && (!best || phase->steps <= best->steps)) best = phase;
  }
  return best;
}

// For each number of phases, the funnel with the fewest steps.
std::vector<Funnel> funnels_for(const std::vector<Drop>& worst,
                                const std::vector<mpq_class>& levels, const mpq_class& slack,
                                long enough) {
  std::vector<std::vector<std::optional<std::optional<Phase>>>> phases(
      levels.size(), std::vector<std::optional<std::optional<Phase>>>(levels.size()));
  std::vector<std::optional<Funnel>> reaching(levels.size());
  reaching[0].emplace();
  std::vector<Funnel> found;
  for (std::size_t count = 1; count <= std::min(kMostPhases, levels.size()); ++count) {
    // Downwards, so that each is one phase longer than those that it extends.
    for (std::size_t high = levels.size(); high-- > 1;) {
      for (std::size_t low = 0; low < high; ++low) {
        if (!reaching[low]) continue;
        auto& known = phases[low][high];
        if (!known) known = best_phase(worst, levels[low], levels[high], slack);
        if (!*known || (reaching[high] &&
                        steps_of(*reaching[high]) <= steps_of(*reaching[low]) + (*known)->steps))
          continue;
        reaching[high] = reaching[low];
        reaching[high]->push_back(**known);
      }
      if (high + 1 < levels.size() || !reaching.back()) continue;
      found.push_back(*reaching.back());
      if (steps_of(found.back()) <= enough) return found;
    }
  }
  return found;
}

std::optional<Funnel> funnel_for(const std::vector<Drop>& worst,
                                 const std::vector<mpq_class>& levels, std::optional<long> steps) {
  if (!steps) {
    const std::vector<Funnel> all = funnels_for(worst, levels, 0, 0);
    const auto is_near_best = [&](const Funnel& each) {
      return 20 * steps_of(each) <= 21 * steps_of(all.back());
    };
    return all.empty() ? std::nullopt : std::optional(*std::ranges::find_if(all, is_near_best));
  }
  const std::vector<Funnel> tight = funnels_for(worst, levels, 0, *steps);
  if (tight.empty() || steps_of(tight.back()) > *steps) return std::nullopt;
  for (const mpq_class& slack : {mpq_class(1, 4), mpq_class(1, 16), mpq_class(1, 64)}) {
    const std::vector<Funnel> loose = funnels_for(worst, levels, slack, *steps);
    if (!loose.empty() && steps_of(loose.back()) <= *steps &&
        loose.back().size() <= std::max(kFewPhases, tight.back().size()))
      return loose.back();
  }
  return tight.back();
}

}  // namespace

long steps_of(const Funnel& funnel) {
  long steps = 0;
  for (const Phase& phase : funnel) steps += phase.steps;
  return steps;
}

std::optional<Funnel> fit_funnel(std::vector<Drop> drops, const mpq_class& top,
                                 const mpq_class& target, std::optional<long> steps) {
  if (top <= target) return Funnel();
  const std::vector<Drop> worst = worst_of(std::move(drops));
  const std::vector<mpq_class> levels = ladder(worst, top, target);
  auto funnel = funnel_for(with_gaps_filled(worst, levels), levels, steps);
  return funnel ? funnel : funnel_for(worst, levels, steps);
}

std::optional<mpq_class> resting_level(std::vector<Drop> drops, const mpq_class& top, long steps) {
  const std::vector<Drop> worst = worst_of(std::move(drops));
  if (worst.empty()) return std::nullopt;
  const mpq_class span = top - worst.front().before;
  mpq_class level = top;
  for (long i = 0; i < steps; ++i) {
    // The sample above stands in for those that are missing just below it.
    const auto above = std::ranges::lower_bound(worst, level, {}, &Drop::before);
    const mpq_class next = (above == worst.end() ? worst.back() : *above).after;
    if (100 * (level - next) <= level - worst.front().before) break;
    level = next;
  }
  if (8 * (top - level) <= span) return std::nullopt;
  const mpq_class room =
      std::min(mpq_class(top - level), mpq_class(abs(level - worst.front().before) + span / 1000));
  return simplest_between(level + room / 32, level + room / 12);
}

}  // namespace smtlink::induction
