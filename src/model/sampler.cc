#include "model/sampler.h"

#include <algorithm>

namespace smtlink::model {
namespace {

constexpr std::size_t kChangesBetweenPoints = 6;  // For each variable.
constexpr long kFuelForACons = 40;
constexpr long kCallsInAWalk = 1'500'000;  // Points with long arrays are costly to test.

long conses_in(const Value& value, int depth) {
  long count = 0;
  for (const Value* rest = &value; rest->is_cons() && depth > 0; rest = &rest->cdr())
    count += 1 + conses_in(rest->car(), depth - 1);
  return count;
}

}  // namespace

long fuel_for_lists(const Environment& point) {
  long fuel = 0;
  for (const auto& entry : point) fuel += kFuelForACons * conses_in(entry.second, 3);
  return fuel;
}

bool Sampler::admits(const Environment& point, long fuel) {
  return std::ranges::all_of(conditions_, [&](const Literal& literal) {
    const auto value = evaluator_.evaluate(literal.term, point, fuel);
    return value && value->is_nil() != literal.truth;
  });
}

std::optional<Environment> Sampler::draw(int trials, long calls,
                                         const std::function<Environment(int)>& proposal) {
  const long before = evaluator_.work();
  for (int trial = 0; trial < trials && evaluator_.work() - before < calls; ++trial) {
    if (Environment point = proposal(trial); admits(point)) return point;
  }
  return std::nullopt;
}

std::vector<Environment> Sampler::walk(Environment start, const Change& change, std::size_t count) {
  std::vector<Environment> points{start};
  const long limit = evaluator_.work() + kCallsInAWalk;
  while (points.size() < count && !start.empty() && evaluator_.work() < limit) {
    for (std::size_t i = 0; i < kChangesBetweenPoints * start.size(); ++i) {
      Environment next = change(start);
      if (admits(next)) start = std::move(next);
    }
    points.push_back(start);
  }
  return points;
}

Environment Sampler::climb(Environment start, const Change& change, const Objective& objective,
                           int trials, double enough) {
  std::optional<double> best = objective(start);
  for (int trial = 0; trial < trials && !start.empty() && best.value_or(enough) <= enough;
       ++trial) {
    Environment next = change(start);
    if (below(4) == 0) next = change(next);
    if (next == start || !admits(next)) continue;
    const std::optional<double> score = objective(next);
    if (!score || score < best) continue;
    best = score;
    start = std::move(next);
  }
  return start;
}

}  // namespace smtlink::model
