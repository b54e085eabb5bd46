// A goal that seems to need induction, with what every part of the search needs to know about it.
#pragma once

#include "induction/changes.h"
#include "induction/prover.h"

namespace smtlink::induction {

class Problem {
 public:
  Problem(const Value& literals, const building::Options& options, const planner::Tools& tools);

  building::World& world;
  Unfolder unfolder;
  Prover prover;
  Terms hypotheses;
  Value claim;
  Terms variables;
  Roles roles;

  [[nodiscard]] Value goal() const { return implication(hypotheses, claim); }
  // Points that satisfy the hypotheses.
  const std::vector<Environment>& points();
  // Nothing if that takes long.
  std::optional<Value> value(const Value& term, const Environment& point);
  std::optional<mpq_class> number(const Value& term, const Environment& point);
  bool holds(const Value& term, const Environment& point);
  // Adds to the roles what the call's recursion says of the variables among its arguments.
  void note_roles(const Value& call);

 private:
  std::optional<Environment> first_point(model::Sampler& sampler);

  model::Evaluator evaluator_;
  std::optional<std::vector<Environment>> points_;
};

// POINT, with NIL for each of VARIABLES that it leaves out.
Environment completed(Environment point, const Terms& variables);

}  // namespace smtlink::induction
