#include "induction/facts.h"

#include "induction/guesses/guesses.h"
#include "induction/systems/houdini.h"

namespace smtlink::induction {
namespace {

// The claim's recurrences, after those that their bodies call. Each function comes once.
Terms subjects(Problem& problem) {
  Terms calls;
  Terms functions;
  const std::function<void(const Value&)> visit = [&](const Value& term) {
    const Terms found = problem.unfolder.recurrences(problem.unfolder.simplified(term));
    for (std::size_t i = found.size(); i-- > 0;) {
      const building::Function& function = problem.world.function(found[i].car());
      if (function.predefined || function.data_type || function.of_stobj ||
          contains(functions, found[i].car()))
        continue;
      add_all(functions, function.clique);
      visit(problem.unfolder.body(found[i]));
      calls.push_back(found[i]);
    }
  };
  visit(problem.claim);
  return calls;
}

// For a claim that compares two calls of one function.
void prove_monotonic(Problem& problem, const System& system) {
  const Value& one = system.calls[0];
  const Terms measured = problem.unfolder.measured(one);
  const auto is_same = [&](const Value& other) { return other.car() == one.car(); };
  if (measured.size() != 1 || !contains(problem.roles.counters, measured[0]) ||
      selected(problem.unfolder.recurrences(problem.goal()), is_same).size() < 2) {
    return;
  }
  const Value& n = measured[0];
  Terms taken = variables_of(joined(system.context, {one}));
  const Value m = fresh_variable(n, "-BEFORE", taken);
  const Value next = replaced(one, {{n, plus(1, n)}});
  for (const bool rising : {true, false}) {
    const auto ordered = [&](const Value& a, const Value& b) {
      return rising ? at_most(a, b) : at_most(b, a);
    };
    if (plausible(problem, system, {ordered(one, next)}).empty()) continue;
    const Terms range{call<"NATP">(m), call<"INTEGERP">(n), at_most(m, n)};
    if (problem.prover.prove_lemma(joined(system.context, range),
                                   ordered(replaced(one, {{n, m}}), one)))
      return;
  }
}

}  // namespace

void prove_types(Problem& problem) {
  for (const Value& each : subjects(problem)) {
    const Terms variables = variables_of({each});
    const Terms about =
        selected(conjuncts(problem.unfolder.simplified(conjunction(problem.hypotheses))),
                 [&](const Value& hypothesis) {
                   return is_about(hypothesis, variables) && !mentions(hypothesis, {each});
                 });
    // A type is most use when types alone show that its lemma applies.
    const Terms types = selected(about, [&](const Value& hypothesis) {
      return hypothesis.car() != sym<"NOT">() && hypothesis.car() != sym<"<">() &&
             !mentions(hypothesis, problem.roles.counters);
    });
    const auto is_plain = [&](const Value& argument) { return !is_call(argument); };
    const Value type = term::is_real(each);
    if (!std::ranges::all_of(each.cdr().items(), is_plain) || problem.points().empty() ||
        !problem.holds(type, problem.points().back()) ||
        problem.prover.decide(types, type).proved()) {
      continue;
    }
    if (!problem.prover.prove_lemma(types, type) && about != types)
      problem.prover.prove_lemma(about, type);
  }
}

void prove_facts(Problem& problem) {
  for (const Value& each : subjects(problem)) {
    const std::optional<System> system = results_of(problem, {each}, {});
    if (!system) continue;
    Observables observables = observables_of(problem, *system);
    Terms results;
    for (const auto& entry : system->meaning) results.push_back(entry.first);
    const auto of_results = [&](const Terms& guesses) {
      return plausible(problem, *system, selected(guesses, [&](const Value& guess) {
                         return mentions(guess, results);
                       }));
    };
    // The result is to be solved for, so it comes last.
    std::ranges::stable_sort(observables.numbers, {},
                             [&](const Value& term) { return mentions(term, results); });
    Terms facts =
        invariant_part(problem, *system, {},
                       of_results(joined(guess_types(observables), guess_signs(observables))));
    const std::size_t simple = facts.size();
    facts = invariant_part(
        problem, *system, facts,
        of_results(guess_equations(problem, *system, observables, Equations::kSolved)));
    const bool solved = facts.size() > simple;
    if (solved) {
      facts.erase(facts.begin(), facts.begin() + static_cast<long>(simple));
    } else {
      facts = invariant_part(problem, *system, facts,
                             of_results(guess_orders(problem, *system, observables)));
    }
    const Value statement = replaced(conjunction(facts), system->meaning);
    if (!facts.empty()) problem.prover.prove_lemma(system->context, statement);
    if (!solved) prove_monotonic(problem, *system);
  }
}

}  // namespace smtlink::induction
