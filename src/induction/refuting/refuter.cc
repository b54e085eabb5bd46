#include "induction/refuting/refuter.h"

#include <cmath>
#include <set>

#include "model/margin.h"

namespace smtlink::induction {
namespace {

constexpr int kStepsPerEffort = 400;
constexpr int kTrialsPerEffort = 500;
constexpr int kInputsPerEffort = 24;
// Of a goal's allowance, for one run and each unit of effort. Numbers may grow fast.
constexpr int kSlicePart = 30;
constexpr Work kLeastSlice = 40_units;
constexpr long kFuelPerEffort = 300'000;
// ACL2 has to confirm the failure, and an interpreted function cannot recurse much further.
constexpr int kMostSteps = 3000;

class Refuter {
 public:
  Refuter(Problem& problem, int effort)
      : problem_(problem),
        effort_(effort),
        slice_(std::max(kLeastSlice, problem.prover.allowance / kSlicePart)),
        steps_(std::min(kMostSteps, effort * kStepsPerEffort)),
        evaluator_(problem.world),
        goal_(problem.goal()),
        margin_(problem.world, kFuelPerEffort / 10) {}

  // Each value of a counter in turn. Results are kept, so most recursions take one more step for
  // each.
  std::optional<Environment> sweep(Environment point, const Value& counter) {
    model::Evaluator remembering(problem_.world);
    remembering.remember();
    const long fuel = kFuelPerEffort * effort_;
    const Budget slice = slices(1);
    for (int n = 0; n <= steps_ && !slice.is_spent(); ++n) {
      assign(point, counter, Value::integer(n));
      if (remembering.evaluate(goal_, point, fuel).value_or(sym<"T">()).is_nil()) return point;
    }
    return std::nullopt;
  }

  // One long run of a loop, with its inputs repeated, shows how every shorter one ends.
  std::optional<Environment> run(Loop& loop, const Environment& point) {
    const auto lasting = [&](int steps) {
      Environment changed = point;
      for (auto& [variable, value] : changed) {
        if (contains(problem_.roles.counters, variable)) value = Value::integer(steps);
        if (!contains(problem_.roles.lists, variable) || !value.is_cons()) continue;
        const Terms pattern = value.items();
        Terms items;
        while (items.size() < static_cast<std::size_t>(steps))
          items.push_back(pattern[items.size() % pattern.size()]);
        value = Value::list(items);
      }
      return changed;
    };
    int step = 0;
    for (const Environment& state : loop.run(lasting(steps_), steps_, slices(1))) {
      if (problem_.value(loop.claim_so_far(), state).value_or(sym<"T">()).is_nil()) {
        return fails(lasting(step)) ? std::optional(lasting(step)) : std::nullopt;
      }
      ++step;
    }
    return std::nullopt;
  }

  // The worst inputs are usually extreme ones. Each is flipped in turn, from the last to the first,
  // which for a linear system finds the very worst.
  std::optional<Environment> drive(Environment point, const Value& list) {
    const std::vector<mpq_class> levels = input_levels(point, list);
    if (levels.size() < 2) return std::nullopt;
    const Budget slice = slices(2);
    for (const mpq_class& start : {levels.back(), levels.front()}) {
      Terms inputs(static_cast<std::size_t>(effort_ * kInputsPerEffort), Value::number(start));
      const auto room = [&] {
        assign(point, list, Value::list(inputs));
        return margin_.of(problem_.claim, point).value_or(HUGE_VAL);
      };
      double least = room();
      for (std::size_t turn = 0; turn < 2 * inputs.size() && least >= 0 && !slice.is_spent();
           ++turn) {
        Value& input = inputs[inputs.size() - 1 - turn % inputs.size()];
        const Value old = std::exchange(
            input, Value::number(input.real() == levels.back() ? levels.front() : levels.back()));
        const double now = room();
        if (now >= least) input = old;
        least = std::min(least, now);
      }
      if (room() <= 0 && fails(point)) return point;
    }
    return std::nullopt;
  }

  std::optional<Environment> climb() {
    model::Sampler sampler = sampler_of(problem_.world, problem_.hypotheses);
    const Changes changes(sampler, problem_.roles, effort_ * kInputsPerEffort);
    const Budget slice = slices(2);
    const auto badness = [&](const Environment& point) -> std::optional<double> {
      if (slice.is_spent()) return HUGE_VAL;
      const std::optional<double> room = margin_.of(problem_.claim, point);
      if (room && *room <= 0 && fails(point)) found_ = point;
      return found_ ? HUGE_VAL : room ? std::optional(-*room) : std::nullopt;
    };
    const auto& points = problem_.points();
    sampler.climb(*std::ranges::max_element(points, {}, badness), changes, badness,
                  effort_ * kTrialsPerEffort, 1e300);
    return found_;
  }

 private:
  [[nodiscard]] Budget slices(int count) const {
    return Budget::of(Work{count} * effort_ * slice_);
  }

  // Those numbers of the goal, and of the point, that the hypotheses allow as inputs, in order.
  std::vector<mpq_class> input_levels(Environment point, const Value& list) {
    std::vector<mpq_class> sizes = problem_.roles.constants;
    for (const auto& entry : point) sizes.push_back(entry.second.real());
    for (const Value& input : lookup_or(point, list, Value()).items())
      sizes.push_back(input.real());
    std::set<mpq_class> levels;
    for (const mpq_class& size : sizes) {
      for (const mpq_class& level : {mpq_class(size), mpq_class(-size)}) {
        assign(point, list, Value::list({Value::number(level)}));
        if (problem_.holds(conjunction(problem_.hypotheses), point)) levels.insert(level);
      }
    }
    return {levels.begin(), levels.end()};
  }

  bool fails(const Environment& point) {
    return evaluator_.evaluate(goal_, point, kFuelPerEffort * effort_)
        .value_or(sym<"T">())
        .is_nil();
  }

  Problem& problem_;
  int effort_;
  Work slice_;
  int steps_;
  model::Evaluator evaluator_;
  Value goal_;
  model::Margin margin_;
  std::optional<Environment> found_;
};

}  // namespace

std::optional<Environment> find_failure(Problem& problem, std::vector<Loop>& loops, int effort) {
  const std::vector<Environment>& points = problem.points();
  if (points.empty()) return std::nullopt;
  Refuter refuter(problem, effort);
  const bool varied =
      problem.variables.size() > problem.roles.counters.size() || !problem.roles.lists.empty();
  for (std::size_t i = 0; i < (varied ? 3 : 1); ++i) {
    const Environment& point = points[(points.size() - 1) * (3 - i) / 3];
    problem.prover.check_budget();
    for (const Value& list : problem.roles.lists) {
      if (!contains(problem.variables, list)) continue;
      if (auto found = refuter.drive(point, list)) return found;
    }
    for (Loop& loop : loops) {
      if (auto found = refuter.run(loop, point)) return found;
    }
    for (const Value& counter : selected(problem.roles.counters, [&](auto& each) {
           return loops.empty() && contains(problem.variables, each);
         })) {
      if (auto found = refuter.sweep(point, counter)) return found;
    }
  }
  return refuter.climb();
}

}  // namespace smtlink::induction
