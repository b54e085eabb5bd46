#include "induction/systems/houdini.h"

namespace smtlink::induction {
namespace {

// Trimming only shortens what the user is shown, so it gets little work however much there is.
constexpr Work kTrimmingGoal = 150_units;
constexpr Work kTrimming = 600_units;

// The members of TARGETS that the step does not seem to keep. Empty only if it keeps them all.
Terms broken_by(Problem& problem, const System& system, const Step& step, const Terms& invariant,
                const Terms& targets) {
  if (targets.empty()) return {};
  const Terms given = premises(system, step, invariant);
  const Answer answer = problem.prover.decide(given, replaced(conjunction(targets), step.after));
  if (answer.proved()) return {};
  Terms broken = selected(targets, [&](const Value& target) {
    return answer.refuted() && !problem.holds(replaced(target, step.after), answer.counterexample);
  });
  if (!broken.empty() || targets.size() == 1) return broken.empty() ? targets : broken;
  return selected(targets, [&](const Value& target) {
    return !problem.prover.decide(given, replaced(target, step.after)).proved();
  });
}

Terms without_weaker(const Terms& facts) {
  return selected(facts, [&](const Value& fact) {
    if (fact.car() == term::real_recogniser()) return !contains(facts, call<"INTEGERP">(fact[1]));
    const Value& inner = fact[1];
    return fact.car() != sym<"NOT">() || inner.car() != sym<"<">() ||
           !contains(facts, call<"<">(inner[2], inner[1]));
  });
}

bool is_type(const Value& guess) {
  return guess.car() == term::real_recogniser() || guess.car() == sym<"INTEGERP">();
}

}  // namespace

Terms premises(const System& system, const Step& step, const Terms& invariant) {
  Terms given = step.conditions;
  for (const Substitution& before : step.before) add_all(given, replaced(invariant, before));
  return joined(system.context_for(joined(invariant, joined(system.calls, {system.claim}))), given);
}

bool suffices(Problem& problem, const System& system, const Terms& invariant) {
  return std::ranges::all_of(system.exits, [&](const Exit& exit) {
    return problem.prover
        .decide(premises(system, {exit.conditions, {{}}, {}}, invariant), exit.claim)
        .proved();
  });
}

Terms plausible(Problem& problem, const System& system, const Terms& guesses) {
  return selected(guesses, [&](const Value& guess) {
    return std::ranges::all_of(system.points, [&](const Environment& point) {
      return !problem.value(guess, point).value_or(sym<"T">()).is_nil();
    });
  });
}

Terms invariant_part(Problem& problem, const System& system, const Terms& settled,
                     const Terms& guesses) {
  Terms open = selected(guesses, [&](const Value& guess) {
    return !contains(settled, guess) && contains(without_weaker(joined(settled, {guess})), guess);
  });
  for (std::size_t kept = 0, i = 0; kept < system.steps.size(); i = (i + 1) % system.steps.size()) {
    Terms broken = broken_by(problem, system, system.steps[i], joined(settled, open), open);
    std::erase_if(open, [&](const Value& guess) { return contains(broken, guess); });
    kept = broken.empty() ? kept + 1 : 0;
  }
  return without_weaker(joined(settled, open));
}

void keep_steps(Problem& problem, const System& system, const Terms& invariant,
                const Terms& settled) {
  const Terms hard =
      selected(invariant, [&](const Value& part) { return !contains(settled, part); });
  for (const Step& step : system.steps) {
    if (step.before.empty()) continue;
    for (const Terms& targets : {invariant, hard}) {
      problem.prover.keep(premises(system, step, invariant),
                          replaced(conjunction(targets), step.after));
    }
  }
  for (const Exit& exit : system.exits) {
    problem.prover.keep(premises(system, {exit.conditions, {{}}, {}}, invariant), exit.claim);
  }
}

Terms trimmed(Problem& problem, const System& system, Terms invariant, const Terms& doubtful) {
  Prover& prover = problem.prover;
  const Prover::Forgetting apart(prover, false);
  const Budget budget = Budget::of(std::min(prover.allowance, kTrimming));
  const Prover::Allowing briefly(prover, std::min(prover.allowance, kTrimmingGoal));
  const std::function<void(const Terms&)> drop = [&](const Terms& some) {
    if (some.empty() || prover.ran_short || budget.is_spent()) return;
    const Terms rest =
        selected(invariant, [&](const Value& part) { return !contains(some, part); });
    const auto keeps = [&](const Step& step) {
      return step.before.empty() ||
             prover.decide(premises(system, step, rest), replaced(conjunction(rest), step.after))
                 .proved();
    };
    if (suffices(problem, system, rest) && std::ranges::all_of(system.steps, keeps)) {
      invariant = rest;
    } else if (some.size() > 1) {
      const auto middle = some.begin() + static_cast<long>(some.size() / 2);
      drop({middle, some.end()});
      drop({some.begin(), middle});
    }
  };
  // Without its type, a number may be complex, which makes each question harder.
  drop(selected(doubtful, std::not_fn(is_type)));
  drop(selected(invariant,
                [&](const Value& part) { return !is_type(part) && !contains(doubtful, part); }));
  return invariant;
}

}  // namespace smtlink::induction
