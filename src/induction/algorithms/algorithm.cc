#include "induction/algorithms/algorithm.h"

#include "induction/algorithms/candidates.h"
#include "induction/algorithms/runs.h"
#include "induction/guesses/guesses.h"
#include "induction/systems/houdini.h"
#include "induction/systems/selection.h"
#include "tuning/tuning.h"

namespace smtlink::induction {
namespace {

constexpr int kRandomStarts = 70;
constexpr int kMostLoopsInSequence = 3;

// Types, and the signs of counters and of what is only ever scaled, are cheap to prove and hard to
// do without.
Terms settle_basics(Problem& problem, const System& system) {
  Terms guesses;
  for (const Value& variable : system.changing) {
    add_all(guesses, {term::is_real(variable), call<"INTEGERP">(variable)});
    const bool is_alone = std::ranges::all_of(system.steps, [&](const Step& step) {
      return step.before.empty() || is_about(lookup_or(step.after, variable, variable), {variable});
    });
    if (is_alone)
      add_all(guesses, {at_most(constant(0), variable), call<"<">(constant(0), variable)});
  }
  return invariant_part(problem, system, {}, plausible(problem, system, guesses));
}

// The guesses by which a division is exact, or a LOGIOR is a sum. Without them a question is more
// often hard than false.
Terms exactness_among(const Terms& guesses, const System& system) {
  const bool joins_bits =
      !subterms(conjunction(system.step_terms()), [](const Value& part) {
         return part.car() == sym<"BINARY-LOGIOR">() || part.car() == sym<"BINARY-LOGXOR">();
       }).empty();
  return selected(guesses, [&](const Value& guess) {
    return term::is_ours(guess.car()) ||
           (joins_bits && guess[1].car() == sym<"MOD">() && guess[1][2].car() == sym<"EXPT">());
  });
}

std::optional<Selection> select_for(Problem& problem, const System& system, const Terms& wanted) {
  const Observables observables = observables_of(problem, system);
  Arithmetic arithmetic(problem, system);
  const Terms guesses = joined(plausible(problem, system, wanted),
                               guess_for_algorithm(problem, system, observables, arithmetic));
  const Terms settled = invariant_part(problem, system, settle_basics(problem, system),
                                       exactness_among(guesses, system));
  return select_invariant(problem, system, settled, guesses);
}

// The states in which the exit is taken, less what the next loop does not read.
std::vector<Environment> states_at(Problem& problem, const System& system, const Exit& exit) {
  std::vector<Environment> states;
  for (const Environment& point : system.points) {
    if (problem.holds(conjunction(exit.conditions), point)) states.push_back(point);
  }
  return states;
}

void forget_unread(System& system, const Terms& earlier) {
  for (Environment& point : system.points) {
    std::erase_if(point, [&](const auto& entry) {
      return contains(earlier, entry.first) && !mentions(system.claim, {entry.first});
    });
  }
}

// The invariant, once the lemma is proved. An exit that starts another loop must meet that one's.
std::optional<Selection> prove_from(Problem& problem, const System& given, int loops_left) {
  System system = given;
  Terms wanted;
  for (Exit& exit : system.exits) {
    std::vector<Loop> later = Loop::of(problem, system.context, exit.claim);
    if (later.size() != 1 || loops_left == 0) continue;
    System& next = later[0].system;
    next.points = whole_runs(later[0], states_at(problem, system, exit));
    if (next.points.empty()) return std::nullopt;
    const Substitution start = next.steps[0].after;
    next.steps.erase(next.steps.begin());
    forget_unread(next, system.changing);
    const auto selection = prove_from(problem, next, loops_left - 1);
    if (!selection) return std::nullopt;
    exit.claim = replaced(conjunction(selection->invariant), start);
    add_all(wanted, selected(replaced(selection->invariant, start),
                             [&](const Value& part) { return mentions(part, system.changing); }));
  }
  auto selection = select_for(problem, system, wanted);
  if (!selection) return std::nullopt;
  Prover& prover = problem.prover;
  const Terms& invariant = selection->invariant;
  const Terms context = system.context_for(joined(invariant, joined(system.calls, {system.claim})));
  const Prover::Allowing patiently(prover, tuning::kPatientSubgoal * prover.allowance);
  selection->keep(prover, false);
  for (std::size_t i = 0; i < given.exits.size(); ++i) {
    const Exit& exit = given.exits[i];
    const Terms known = premises(system, {exit.conditions, {{}}, {}}, invariant);
    if (exit.claim != system.exits[i].claim && prover.decide(known, exit.claim).proved())
      prover.keep(known, exit.claim);
  }
  return prover.prove_lemma(joined(context, invariant), system.claim) ? selection : std::nullopt;
}

}  // namespace

std::optional<Value> prove_algorithm(Problem& problem, Loop loop) {
  loop.system.points = whole_runs(loop, varied_points(problem, loop.system.context, kRandomStarts));
  if (loop.system.points.empty()) return std::nullopt;
  try {
    const auto selection = prove_from(problem, loop.system, kMostLoopsInSequence - 1);
    if (!selection) return std::nullopt;
    selection->keep(problem.prover, true);
    return conjunction(selection->invariant);
  } catch (const TooLarge&) {
    return std::nullopt;
  }
}

bool prove_of_results(Problem& problem, const System& system) {
  const Observables observables = observables_of(problem, system);
  Terms results;
  for (const auto& entry : system.meaning) results.push_back(entry.first);
  Terms guesses = system.guesses;
  for (const Value& a : results) {
    for (const Value& b : results) {
      if (a != b) guesses.push_back(at_most(call<"ABS">(a), b));
    }
  }
  add_all(guesses, joined(guess_signs(observables), guess_orders(problem, system, observables)));
  const Terms settled =
      invariant_part(problem, system, {}, plausible(problem, system, guess_types(observables)));
  const auto selection =
      select_invariant(problem, system, settled, plausible(problem, system, guesses));
  if (!selection) return false;
  const Terms& invariant = selection->invariant;
  const Prover::Allowing patiently(problem.prover,
                                   tuning::kPatientSubgoal * problem.prover.allowance);
  return problem.prover.prove_lemma(system.context_for(joined(invariant, system.calls)),
                                    replaced(conjunction(invariant), system.meaning));
}

}  // namespace smtlink::induction
