#include "planner/judge.h"

#include <algorithm>

#include "model/concrete.h"
#include "model/reports/report.h"
#include "planner/explain.h"
#include "planner/failure.h"
#include "planner/irrational.h"

namespace smtlink::planner {

using model::Environment;
using solve::Outcome;

Judge::Judge(const Goal& goal, const Options& options, const Tools& tools, const Manner& manner)
    : goal_(goal),
      options_(options),
      tools_(tools),
      manner_(manner),
      falsifier_(goal.builder(), goal.literals()) {}

Answer Judge::sample(int trials) {
  return counterexample_if(falsifier_.sample(std::min(trials, manner_.most_trials)));
}

Answer Judge::confirm(const Environment& values) {
  return counterexample_if(falsifier_.confirm(values, true));
}

Answer Judge::confirm(const model::Model& model, const Outcome& outcome) {
  const bool exact = outcome.irrational.empty() && !outcome.relaxed;
  if (const auto records = model::concretise_by_fields(builder(), model)) {
    if (const auto found = falsifier_.confirm(*records, exact)) return counterexample(*found);
  }
  return counterexample_if(falsifier_.confirm(model::concretise(builder(), model), exact));
}

Answer Judge::evaluate(const Query& query, const Outcome& outcome, int round) {
  const model::Model model(builder(), query.abstraction, outcome.values);
  Answer answer = confirm(model, outcome);
  if (!answer.decided() && tuning::kSampling.has(round)) {
    answer = counterexample_if(
        falsifier_.sample(tuning::kFewTrials * (1 + round / tuning::kSampling.rounds)));
  }
  // With elementary functions no model is the last. Otherwise a rational point is looked for first.
  if (answer.decided() || !term::has_reals() || !has_elementary_call(builder())) return answer;
  return irrational_point(query, outcome, model);
}

Answer Judge::counterexample_if(const std::optional<Environment>& confirmed) {
  return confirmed ? counterexample(*confirmed) : Answer();
}

Answer Judge::counterexample(const Environment& confirmed) {
  if (!manner_.reports) return {.kind = Answer::Kind::kRefuted, .counterexample = confirmed};
  return reported({falsifier_.shrink(confirmed), {}});
}

Answer Judge::reported(const model::RealPoint& point) const {
  Answer answer{
      .kind = Answer::Kind::kRefuted, .counterexample = point.values, .roots = point.roots};
  return answer.say(model::describe(tools_.world, goal_.literals(), point));
}

Answer Judge::rational_point(const Query& query, const Outcome& outcome) {
  if (outcome.irrational.empty()) return {};
  tools_.host.trying("looking for a rational point");
  const Outcome other = tools_.solver.rationalise(
      query.abstraction.formula, outcome,
      manner_.ceiling.at_most(std::min(manner_.scale, tuning::kRationalPoint)));
  if (other.kind == Outcome::Kind::kModel) {
    Answer answer = confirm(model::Model(builder(), query.abstraction, other.values), other);
    if (answer.decided()) return answer;
  }
  return manner_.ceiling.is_spent() ? Answer() : counterexample_if(falsifier_.sample_nearby());
}

Answer Judge::irrational_point(const Query& query, const Outcome& outcome,
                               const model::Model& model) {
  if (!term::has_reals() || !manner_.reports) return {};
  const auto point = find_irrational_point(goal_, query, outcome, model);
  return point ? reported(*point) : Answer();
}

Answer Judge::last_model(const Query& query, const Outcome& outcome, int rounds, bool out_of_work) {
  const model::Model model(builder(), query.abstraction, outcome.values);
  Answer answer = rational_point(query, outcome);
  if (!answer.decided() && !manner_.ceiling.is_spent()) answer = sample(tuning::kManyTrials);
  if (!answer.decided()) answer = irrational_point(query, outcome, model);
  if (answer.decided() || !manner_.reports) return answer;
  if (outcome.irrational.empty() && (out_of_work || rounds > manner_.most_rounds))
    return answer.say(explain_unfinished(builder(), rounds, out_of_work));
  return answer.say(explain_model(builder(), query.abstraction, outcome, model));
}

Answer Judge::conclude(const Query& query, const Outcome& outcome, int rounds) {
  if (outcome.kind == Outcome::Kind::kRefuted ||
      (outcome.kind == Outcome::Kind::kVouched && !options_.checked)) {
    return proof(query, outcome);
  }
  if (!manner_.reports) return {};
  return Answer().say(explain_silence(builder(), query.abstraction.formula, outcome, rounds));
}

Answer Judge::proof(const Query& query, const Outcome& outcome) {
  Answer answer{Answer::Kind::kProved, builder().kernel().plan(query.extent, query.live),
                outcome.certificate};
  if (options_.explain) {
    answer.say(explain_proof(builder(), goal_.literals(), query.abstraction,
                             tools_.solver.needed(query.abstraction.formula, manner_.ceiling)));
  }
  if (manner_.cites) answer.needed = theorems_needed(query);
  return answer;
}

std::vector<Value> Judge::theorems_needed(const Query& query) {
  std::vector<Value> names;
  for (const std::size_t position :
       tools_.solver.needed(query.abstraction.formula, Budget::of(tuning::kCore))) {
    const auto fact = query.abstraction.facts.at(position);
    const Source* source = fact ? builder().reasons()[*fact].source : nullptr;
    if (source != nullptr) names.push_back(source->entry[1]);
  }
  return names;
}

bool Judge::may_be_vacuous() const {
  if (options_.hypothesis_count == 0) return false;
  std::vector<model::Literal> hypotheses = goal_.literals();
  hypotheses.resize(std::min(hypotheses.size(), options_.hypothesis_count));
  return !model::Falsifier(builder(), hypotheses).sample(tuning::kFewTrials / 4);
}

}  // namespace smtlink::planner
