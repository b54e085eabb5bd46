#include "induction/settling/course.h"

#include "induction/guesses/contraction.h"
#include "induction/guesses/guesses.h"
#include "induction/systems/houdini.h"
#include "numbers/rational.h"
#include "tuning/tuning.h"

namespace smtlink::induction {
namespace {

// The comparison as SIZE <= BOUND, with only the size mentioning any of MOVING.
std::optional<std::pair<Value, Value>> sides_of(const Value& comparison, const Terms& moving) {
  const auto slack = slack_of(comparison);
  if (!slack) return std::nullopt;
  const Value& high = (*slack)[1];
  const Value& low = (*slack)[2][1];
  if (!mentions(high, moving)) return std::pair(low, high);
  if (!mentions(low, moving)) return std::pair(call<"UNARY--">(high), call<"UNARY--">(low));
  return std::pair(minus(low, high), constant(0));
}

// Several comparisons become one, on the greatest of their sizes.
std::optional<std::pair<Value, Value>> size_and_bound(Unfolder& unfolder, const Value& claim,
                                                      const Terms& moving) {
  std::vector<std::pair<Value, Value>> all;
  for (const Value& part : conjuncts(claim)) {
    const bool is_type = part.car() == term::real_recogniser() || part.car() == sym<"INTEGERP">();
    const auto sides = sides_of(part, moving);
    if (!sides && !is_type) return std::nullopt;
    if (sides) all.emplace_back(sides->first, unfolder.simplified(sides->second));
  }
  if (all.size() < 2) return all.empty() ? std::nullopt : std::optional(all[0]);
  const bool scales = std::ranges::all_of(
      all, [](auto& sides) { return term::is_quoted(sides.second) && sides.second[1].real() > 0; });
  std::optional<Value> greatest;
  for (const auto& [size, bound] : all) {
    const Value own = scales ? product(constant(1 / bound[1].real()), size) : minus(size, bound);
    greatest = greatest ? call<"MAX">(own, *greatest) : own;
  }
  return std::pair(*greatest, constant(scales ? 1 : 0));
}

}  // namespace

std::optional<Course> Course::of(Problem& problem, Loop& loop) {
  const System& system = loop.system;
  const Terms measured = problem.unfolder.measured(system.calls[0]);
  if (measured.size() != 1 || system.exits.size() != 1 || system.steps.size() < 2)
    return std::nullopt;
  const Value& counter = measured[0];
  const bool is_list = contains(problem.roles.lists, counter);
  if (!is_list && !contains(problem.roles.counters, counter)) return std::nullopt;
  const Value left = is_list ? call<"LEN">(counter) : counter;
  Course course{problem, loop, counter, left, replaced(left, system.steps[0].after)};
  const Value claim = problem.unfolder.simplified(system.exits[0].claim);
  const auto sides = size_and_bound(problem.unfolder, claim, system.changing);
  if (!sides || !mentions(sides->first, system.changing)) return std::nullopt;
  std::tie(course.size, course.bound) = *sides;
  course.is_strict = std::ranges::count(conjuncts(claim), sym<"<">(), &Value::car) > 0;
  if (const auto whole =
          size_and_bound(problem.unfolder, problem.unfolder.simplified(system.claim), system.calls))
    course.size_of_result = whole->first;
  return course;
}

Terms Course::deadline_hypotheses() const {
  return selected(problem.hypotheses, [&](const Value& hypothesis) {
    const auto slack = slack_of(hypothesis);
    return slack && (*slack)[1] == steps_asked && (*slack)[2][1] != constant(0);
  });
}

std::optional<long> Course::deadline() const {
  std::optional<long> latest;
  for (const Value& hypothesis : deadline_hypotheses()) {
    const Value least = problem.unfolder.simplified(slack_of(hypothesis).value_or(Value())[2][1]);
    if (!term::is_quoted(least) || !least[1].is_integer() || abs(least[1].real()) > 1e15) continue;
    latest =
        std::max(latest.value_or(0), least[1].to_int() + (hypothesis.car() == sym<"<">() ? 1 : 0));
  }
  return latest;
}

Region Course::first_region() const {
  loop.sample();
  const Terms known = variables_of(joined(system().calls, {size, bound}));
  if (system().points.empty()) return {problem, system(), counter, {}};
  Observables observables = observables_of(problem, system());
  observables.counters.clear();
  observables.fixed.clear();
  const Value inner = size.car() == sym<"ABS">() ? size[1] : size;
  Terms guesses =
      joined(joined(guess_types(observables), system().guesses), guess_signs(observables));
  add_all(guesses, {at_most(constant(0), inner), at_most(inner, constant(0))});
  const Terms wide = guess_orders(problem, system(), observables);
  add_all(guesses,
          selected(wide, [](const Value& guess) { return variables_of({guess}).size() == 1; }));
  std::erase_if(guesses, [&](const Value& guess) {
    const bool counts =
        slack_of(guess) && mentions(guess, joined({counter}, variables_of({steps_asked})));
    return !is_about(guess, known) || (counts && guess != at_most(constant(0), counter));
  });
  const Prover::Allowing briefly(problem.prover,
                                 std::min(problem.prover.allowance, tuning::kQuickInduction));
  const Prover::Forgetting apart(problem.prover, false);
  return {problem, system(), counter,
          invariant_part(problem, system(), {}, plausible(problem, system(), guesses))};
}

std::optional<Value> Course::quadratic_height(Region& region,
                                              const std::optional<mpq_class>& rate) const {
  if (region.states().empty()) return std::nullopt;
  const Observables observables = observables_of(problem, system());
  std::vector<Step> steps;
  for (const Step& step : system().steps) {
    if (step.before.empty()) continue;
    steps.push_back(
        {joined(system().context_for(system().calls), step.conditions), step.before, step.after});
  }
  const Environment& state = region.states().back();
  const auto sample = [&](const Value& term) { return problem.number(term, state).value_or(0); };
  const auto form = contracting_form(problem.unfolder, steps, observables.numbers,
                                     observables.fixed, sample, rate);
  if (!form) return std::nullopt;
  const Value inner = size.car() == sym<"ABS">() ? size[1] : size;
  const Value square = product(inner, inner);
  mpq_class factor = 0;
  for (const Environment& each : region.states()) {
    const mpq_class height = problem.number(*form, each).value_or(0);
    if (height > 0)
      factor = std::max(factor, mpq_class(problem.number(square, each).value_or(0) / height));
  }
  for (int round = 0; round < 6 && factor > 0; ++round) {
    factor = simplest_between(factor * (64 + (1 << round)) / 64, factor * (32 + (1 << round)) / 32);
    const Value height = product(constant(factor), *form);
    const Answer answer =
        problem.prover.decide(hypotheses_for(region.bounds()), at_most(square, height));
    if (answer.proved()) return height;
    if (!answer.refuted()) break;
    const mpq_class there = problem.number(*form, answer.counterexample).value_or(0);
    if (there <= 0) break;
    factor = problem.number(square, answer.counterexample).value_or(0) / there;
  }
  return std::nullopt;
}

Terms Course::hypotheses_for(const Terms& conditions) const {
  const Terms context = system().context_for(joined(conditions, joined(system().calls, {size})));
  return joined(
      selected(context, [&](const Value& each) { return !contains(deadline_hypotheses(), each); }),
      conditions);
}

bool Course::prove(const Region& region, const Terms& conditions, const Value& claim) const {
  for (const Step& step : system().steps) {
    if (step.before.empty() || region.bounds().empty()) continue;
    const Terms given = premises(system(), step, region.bounds());
    const Value kept = replaced(conjunction(region.bounds()), step.after);
    if (problem.prover.decide(given, kept).proved()) problem.prover.keep(given, kept);
  }
  return problem.prover.prove_lemma(hypotheses_for(joined(region.bounds(), conditions)), claim);
}

}  // namespace smtlink::induction
