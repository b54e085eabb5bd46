// Turns what the solvers found into an answer: a proof, a confirmed counterexample, or a reason.
#pragma once

#include "planner/answer.h"
#include "planner/goal.h"
#include "planner/manner.h"

namespace smtlink::planner {

class Judge {
 public:
  Judge(const Goal& goal, const Options& options, const Tools& tools, const Manner& manner);

  // Each of these gives a counterexample, or no answer.
  Answer sample(int trials);
  Answer confirm(const model::Environment& values);
  Answer evaluate(const Query& query, const solve::Outcome& outcome, int round);

  Answer counterexample(const model::Environment& confirmed);
  // For a model that no lemma has cut off, in the last of that many ROUNDS.
  Answer last_model(const Query& query, const solve::Outcome& outcome, int rounds,
                    bool out_of_work);
  // For any other outcome.
  Answer conclude(const Query& query, const solve::Outcome& outcome, int rounds);
  // Whether a few random values all miss the hypotheses.
  [[nodiscard]] bool may_be_vacuous() const;

  [[nodiscard]] model::Falsifier& falsifier() { return falsifier_; }

 private:
  [[nodiscard]] const Builder& builder() const { return goal_.builder(); }
  Answer counterexample_if(const std::optional<model::Environment>& confirmed);
  Answer confirm(const model::Model& model, const solve::Outcome& outcome);
  Answer rational_point(const Query& query, const solve::Outcome& outcome);
  Answer irrational_point(const Query& query, const solve::Outcome& outcome,
                          const model::Model& model);
  [[nodiscard]] Answer reported(const model::RealPoint& point) const;
  Answer proof(const Query& query, const solve::Outcome& outcome);
  std::vector<Value> theorems_needed(const Query& query);

  const Goal& goal_;
  const Options& options_;
  const Tools& tools_;
  const Manner& manner_;
  model::Falsifier falsifier_;
};

}  // namespace smtlink::planner
