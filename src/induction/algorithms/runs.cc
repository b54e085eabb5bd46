#include "induction/algorithms/runs.h"

#include "model/values/generator.h"
#include "numbers/rational.h"

namespace smtlink::induction {
namespace {

constexpr int kGeneratedPoints = 24;
constexpr std::size_t kLongestCount = 30;
constexpr int kShortRun = 6;
constexpr std::size_t kLongestRun = 130;
constexpr std::size_t kStatesOfARun = 4;  // Besides its ends.
constexpr std::size_t kFreeRuns = 24;
constexpr std::size_t kFreeSteps = 10;
constexpr std::size_t kLongFreeSteps = 40;  // One path needs as many states as it has monomials.
constexpr std::size_t kLongestFreeBits = 1000;

// Small numbers and the ends of ranges satisfy too many equations by chance.
mpq_class generic(model::Sampler& sampler, bool is_counter, bool is_whole) {
  if (is_counter) return sampler.below(kLongestCount);
  const mpq_class size = 1 + sampler.below(std::size_t{4} << sampler.below(8));
  return (sampler.below(4) == 0 ? -size : size) /
         (is_whole ? 1 : 1 + sampler.below(size.get_num().get_ui() << sampler.below(7)));
}

}  // namespace

std::vector<Environment> varied_points(Problem& problem, const Terms& hypotheses, int count) {
  std::vector<Environment> points;
  if (problem.points().empty()) return points;
  model::Sampler sampler = sampler_of(problem.world, hypotheses);
  Changes changes(sampler, problem.roles);
  Environment point = problem.points().back();
  for (int trial = 0; trial < count; ++trial) {
    for (std::size_t i = 0; i < 2 * point.size(); ++i) {
      Environment next = point;
      auto& [variable, value] = next[i % point.size()];
      if (value.is_rational())
        value = Value::number(
            generic(sampler, contains(problem.roles.counters, variable), i < point.size()));
      if (sampler.admits(next) || sampler.admits(next = changes(point))) point = std::move(next);
    }
    points.push_back(point);
  }
  for (std::size_t i = 0; i < problem.points().size(); i += 4)
    points.push_back(problem.points()[i]);
  model::Generator generator(problem.world, sampler, problem.variables);
  generator.keep_plain();
  for (int trial = 0; trial < kGeneratedPoints; ++trial) {
    Environment extreme = generator.point(4 + trial);
    if (sampler.admits(extreme)) points.push_back(std::move(extreme));
  }
  return points;
}

std::vector<Environment> whole_runs(Loop& loop, const std::vector<Environment>& starts) {
  std::vector<Environment> states;
  for (std::size_t run = 0; run < starts.size(); ++run) {
    std::vector<Environment> all = loop.run(starts[run], kLongestRun, Budget::endless());
    if (all.size() == 1 && run % 2 == 1) continue;
    const std::size_t stride = all.size() / kStatesOfARun + 1;
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (i == 0 || i + 1 == all.size() || (i + run) % stride == 0)
        states.push_back(std::move(all[i]));
    }
  }
  return states;
}

bool always_ends_soon(Problem& problem, Loop& loop) {
  std::set<std::size_t> lengths;
  for (const Environment& start : varied_points(problem, problem.hypotheses, kShortRun)) {
    lengths.insert(loop.run(start, kShortRun, Budget::endless()).size());
  }
  return !lengths.empty() && *lengths.begin() > 1 && *lengths.rbegin() < kShortRun;
}

std::vector<Environment> free_runs(Problem& problem, const System& system) {
  std::vector<const Step*> steps;
  for (const Step& step : system.steps) {
    if (!step.before.empty()) steps.push_back(&step);
  }
  model::Sampler sampler = sampler_of(problem.world, {});
  std::vector<Environment> states;
  for (std::size_t run = 0; run < kFreeRuns && !steps.empty(); ++run) {
    Environment state = system.points[sampler.below(system.points.size())];
    bool is_short = true;
    for (std::size_t i = 0; i < (run == 0 ? kLongFreeSteps : kFreeSteps) && is_short; ++i) {
      Environment next = state;
      for (const auto& [variable, term] : steps[sampler.below(steps.size())]->after) {
        const auto number = problem.number(term, state);
        is_short = is_short && number && bit_size(*number) <= kLongestFreeBits;
        if (is_short) assign(next, variable, Value::number(*number));
      }
      if (is_short) states.push_back(state = next);
    }
  }
  return states;
}

}  // namespace smtlink::induction
