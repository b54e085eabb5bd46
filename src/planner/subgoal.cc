#include "planner/subgoal.h"

#include "building/limits.h"
#include "planner/readings.h"

namespace smtlink::planner {
namespace {

Answer run_to_end(Readings& readings, Budget budget, Work grace) {
  Refinement& refinement = readings.refinement();
  Answer answer;
  while (!answer.decided() && !refinement.is_over()) {
    const Budget turn = budget.extended(refinement.is_nearly_done() ? grace : 0);
    if (turn.is_spent()) break;
    answer = readings.step(turn);
  }
  if (!answer.decided() && !budget.is_spent() && readings.is_waiting_for_circuit())
    answer = readings.wait_for_circuit(budget);
  return answer.decided() ? answer : readings.verdict();
}

}  // namespace

Answer attempt(Subgoal subgoal, const Tools& tools) {
  const Budget budget = Budget::of(subgoal.work);
  if (budget.is_spent()) return {.out_of_work = true};
  Options& options = subgoal.options;
  options.checked = true;
  options.smtlib.reset();
  // It has so little work that a stall says little about its formula.
  const Manner manner{.scale = subgoal.work,
                      .ceiling = budget,
                      .most_rounds = tuning::kSubgoalRounds + 4 * options.levels,
                      .most_trials = tuning::kFewTrials,
                      .reports = false,
                      .examines = false,
                      .waits_out_linear = false,
                      .waits_for_any_circuit = false,
                      .cites = subgoal.cites};
  try {
    Readings readings(subgoal.literals, options, tools, manner);
    return run_to_end(readings, budget, subgoal.grace);
  } catch (const Refusal&) {
    return {.out_of_work = budget.is_spent()};
  }
}

}  // namespace smtlink::planner
