#include "induction/refuting/runs.h"

namespace smtlink::induction {
namespace {

// Each list becomes that many variables, and each counter that number.
Substitution run_of(const Problem& problem, int length) {
  Substitution run;
  Terms taken = problem.variables;
  for (const Value& variable : problem.variables) {
    if (contains(problem.roles.counters, variable)) run.emplace_back(variable, constant(length));
    if (!contains(problem.roles.lists, variable)) continue;
    Value list = truth(false);
    for (int i = 0; i < length; ++i)
      list = call<"CONS">(fresh_variable(variable, "-", taken), list);
    run.emplace_back(variable, list);
  }
  return run;
}

}  // namespace

std::optional<Environment> find_failing_run(Problem& problem, Work work) {
  const Budget budget = Budget::of(work);
  const Prover::Forgetting apart(problem.prover, false);
  for (int length = 2; length < building::kDefaultDepth && !budget.is_spent();
       length += 1 + length / 3) {
    const Substitution run = run_of(problem, length);
    if (run.empty()) break;
    const Prover::Allowing rest(problem.prover, budget.left());
    const Answer answer =
        problem.prover.decide(replaced(problem.hypotheses, run), replaced(problem.claim, run));
    if (!answer.decided()) break;
    if (!answer.refuted()) continue;
    Environment point;
    for (const Value& variable : problem.variables) {
      const Value term = lookup_or(run, variable, variable);
      const Environment inputs = completed(answer.counterexample, variables_of({term}));
      point.emplace_back(variable, problem.value(term, inputs).value_or(Value()));
    }
    return point;
  }
  return std::nullopt;
}

}  // namespace smtlink::induction
