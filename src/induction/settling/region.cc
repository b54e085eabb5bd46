#include "induction/settling/region.h"

#include "induction/systems/houdini.h"
#include "induction/terms/atoms.h"
#include "model/values/generator.h"
#include "numbers/rational.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kSeeds = 24;
constexpr int kStepsFromASeed = 12;
constexpr int kHalvings = 12;
constexpr int kClimbInARegion = 160;
constexpr int kClimbedLevels = 4;
constexpr int kMostCeilings = 6;
constexpr std::size_t kLongestCoordinate = 48;

// Exact runs soon have very long numbers.
Value shortened(const Value& value) {
  if (!value.is_rational() || value.is_integer() || bit_size(value.real()) <= kLongestCoordinate)
    return value;
  const mpq_class error = abs(value.real()) / (1L << (kLongestCoordinate / 2));
  return Value::number(simplest_between(value.real() - error, value.real() + error));
}

}  // namespace

const Value& Region::after() {
  static const Value variable = Value::symbol("AFTER", "smtlink engine");
  return variable;
}

Region::Region(Problem& problem, const System& system, Value counter, Terms bounds)
    : problem_(problem), system_(system), counter_(std::move(counter)), bounds_(std::move(bounds)) {
  const Terms given = premises_of(system.steps.back(), {});
  variables_ = variables_of(joined(given, system.calls));
  model::Sampler sampler = sampler_of(problem.world, given);
  model::Generator generator(problem.world, sampler, variables_);
  std::vector<Environment> seeds;
  for (std::size_t trial = 0; trial < 4 * kSeeds && seeds.size() < kSeeds / 2; ++trial) {
    if (Environment seed = generator.point(2); sampler.admits(seed))
      seeds.push_back(std::move(seed));
  }
  for (std::size_t i = 0; i < system.points.size(); i += 1 + 2 * system.points.size() / kSeeds) {
    Environment seed;
    for (const Value& variable : variables_)
      seed.emplace_back(variable, shortened(lookup_or(system.points[i], variable, {})));
    seeds.push_back(std::move(seed));
  }
  for (const Environment& seed : seeds) explore(seed);
}

Terms Region::premises_of(const Step& step, const Terms& given) const {
  return premises(system_, step, joined(bounds_, given));
}

// The counter stays as it is, so that a run can go on for as long as is wanted.
std::optional<Environment> Region::next(const Environment& state) {
  for (const Step& step : system_.steps) {
    if (step.before.empty() || !problem_.holds(conjunction(step.conditions), state)) continue;
    Environment moved = state;
    for (const auto& [variable, term] : step.after) {
      const auto value = problem_.value(term, state);
      if (!value) return std::nullopt;
      if (variable != counter_) assign(moved, variable, *value);
    }
    return moved;
  }
  return std::nullopt;
}

void Region::include(const Environment& state) {
  if (std::ranges::count(states_, state) == 0 && problem_.holds(conjunction(bounds_), state))
    states_.push_back(state);
}

// A short run, and then points on the way to where a long one leads.
void Region::explore(const Environment& start) {
  Environment state = start;
  for (int step = 0; step < 8 * kStepsFromASeed; ++step) {
    if (step < kStepsFromASeed / 2 || step % kStepsFromASeed == 0) include(state);
    auto moved = next(state);
    if (!moved || *moved == state) break;
    for (auto& entry : *moved) entry.second = shortened(entry.second);
    state = std::move(*moved);
  }
  for (int halving = 1; halving <= kHalvings; ++halving) {
    Environment between = start;
    for (std::size_t i = 0; i < between.size(); ++i) {
      Value& value = between[i].second;
      if (!value.is_rational() || !state[i].second.is_rational()) continue;
      const mpq_class& end = state[i].second.real();
      const mpq_class q = end + (value.real() - end) / (1L << (halving + halving / 2));
      value = shortened(Value::number(
          contains(bounds_, call<"INTEGERP">(between[i].first)) ? mpq_class(floor_of(q)) : q));
    }
    include(between);
  }
}

void Region::narrow(const Value& bound) {
  bounds_.push_back(bound);
  climbed_.clear();
  // Each bound that the others imply would only add cases to every question.
  for (const Value& old :
       selected(bounds_, [&](const Value& each) { return each != bound && slack_of(each); })) {
    const Terms others = selected(bounds_, [&](const Value& each) { return each != old; });
    const Terms linear = selected(others, [](const Value& each) {
      return Atoms().polynomial(slack_of(each).value_or(each)).degree() < 2;
    });
    if (problem_.prover.decide(joined(system_.context_for(others), linear), old).proved())
      bounds_ = others;
  }
  std::erase_if(states_, [&](const Environment& state) { return !problem_.holds(bound, state); });
}

Environment Region::climb(const Environment& start, const Terms& conditions,
                          const Value& objective) {
  model::Sampler sampler = sampler_of(problem_.world, conditions);
  Terms variables;
  for (const auto& entry : start) variables.push_back(entry.first);
  model::Generator generator(problem_.world, sampler, variables);
  const auto change = [&](Environment point) { return generator.changed(std::move(point), 2); };
  const auto height = [&](const Environment& point) -> std::optional<double> {
    const auto found = sampler.evaluator().evaluate(objective, point, 1L << 14U);
    return found && found->is_rational() ? std::optional(found->real().get_d()) : std::nullopt;
  };
  return sampler.climb(start, change, height, kClimbInARegion, HUGE_VAL);
}

std::vector<Drop> Region::drops_of(const Value& height, const std::optional<mpq_class>& top) {
  const auto drop_at = [&](const Environment& state) -> std::optional<Drop> {
    const auto moved = next(state);
    const auto before = problem_.number(height, state);
    const auto later = moved ? problem_.number(height, *moved) : std::nullopt;
    return before && later && (!top || *before <= *top) ? std::optional(Drop{*before, *later})
                                                        : std::nullopt;
  };
  std::vector<Drop> drops;
  std::vector<Environment> starts;
  for (const Environment& state : states_) {
    const auto drop = drop_at(state);
    if (!drop) continue;
    drops.push_back(*drop);
    starts.push_back(state);
  }
  if (!top || drops.empty() || contains(climbed_, height)) return drops;
  climbed_.push_back(height);
  const mpq_class bottom = std::ranges::min(drops, {}, &Drop::before).before;
  for (int rung = 0; rung < kClimbedLevels; ++rung) {
    const mpq_class level = rung == 0 ? *top : bottom + (*top - bottom) / (1L << (2 * rung));
    const auto worst = std::ranges::max_element(
        drops.begin(), drops.begin() + std::ssize(starts), {},
        [&](const Drop& drop) { return std::pair(drop.before <= level, drop.after); });
    const Environment& start = starts[worst - drops.begin()];
    for (const Step& step : system_.steps) {
      if (step.before.empty() || !problem_.holds(conjunction(step.conditions), start)) continue;
      const Environment state = climb(start, premises_of(step, {at_most(height, constant(level))}),
                                      replaced(height, step.after));
      include(state);
      if (const auto drop = drop_at(state)) drops.push_back(*drop);
    }
  }
  return drops;
}

std::optional<bool> Region::steps_give(const Terms& given, const Value& height, const Value& wanted,
                                       const Value& badness) {
  for (const Step& step : system_.steps) {
    if (step.before.empty()) continue;
    const Substitution moved{{after(), replaced(height, step.after)}};
    const Terms conditions = premises_of(step, given);
    const Answer answer = problem_.prover.decide(conditions, replaced(wanted, moved));
    if (answer.proved()) continue;
    if (!answer.refuted()) return std::nullopt;
    Environment state;
    for (const Value& variable : variables_)
      state.emplace_back(variable, lookup_or(answer.counterexample, variable, {}));
    include(state);
    include(climb(state, joined(conditions, {negation(replaced(wanted, moved))}),
                  replaced(badness, moved)));
    return false;
  }
  return true;
}

void Region::keep(const Terms& given, const Value& height, const Value& wanted) {
  for (const Step& step : system_.steps) {
    if (step.before.empty()) continue;
    problem_.prover.keep(premises_of(step, given),
                         replaced(wanted, {{after(), replaced(height, step.after)}}));
  }
}

std::optional<mpq_class> Region::ceiling(const Value& term, const Terms& conditions,
                                         const std::vector<Environment>& points) {
  if (points.empty()) return std::nullopt;
  const auto height = [&](const Environment& point) {
    return problem_.number(term, point).value_or(0);
  };
  Environment best = *std::ranges::max_element(points, {}, height);
  for (int round = 0; round < kMostCeilings; ++round) {
    best = climb(best, conditions, term);
    const mpq_class reached = height(best);
    if (abs(reached) > 1e15) break;
    const mpq_class room = abs(reached) * (1 << (2 * round)) / 200;
    const bool is_plain = round == 0 && bit_size(reached) < kLongestCoordinate / 2;
    const mpq_class bound =
        is_plain ? reached : simplest_between(reached + room / 2, reached + room);
    const Answer answer = problem_.prover.decide(conditions, at_most(term, constant(bound)));
    if (answer.proved()) return bound;
    if (answer.refuted())
      best = completed(answer.counterexample, variables_of(joined(conditions, {term})));
    if (!answer.decided() && round > 1) break;
  }
  return std::nullopt;
}

}  // namespace smtlink::induction
