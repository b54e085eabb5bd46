// What Smtlink adds to an answer. It offers nothing that it has not proved or evaluated.
#pragma once

#include "induction/terms/terms.h"
#include "planner/subgoal.h"

namespace smtlink::advice {

using induction::Environment;
using induction::Terms;
using planner::Answer;
using Report = std::vector<Value>;

// A goal that has been answered, and a little work for related ones.
class Question {
 public:
  Question(const Value& literals, const building::Options& options, const planner::Tools& tools,
           Budget budget);

  // No one goal gets more than half of the work that is left.
  [[nodiscard]] Answer decide(const Terms& given, const Value& wanted, bool explain = false) const;
  [[nodiscard]] bool is_late() const { return budget_.is_spent(); }
  [[nodiscard]] std::optional<Value> value(const Value& term, const Environment& point) const;
  [[nodiscard]] bool holds(const Value& term, const Environment& point) const;

  const building::Options& options;
  Terms hypotheses;
  Value claim;

 private:
  const planner::Tools& tools_;
  Budget budget_;
};

// A change that makes a false goal true.
Report repair(const Question& question, const Environment& counterexample);
// For a loop that has not settled by the step that the goal names, a step by which it has.
Report later_deadline(const Value& literals, const building::Options& options,
                      const planner::Tools& tools, Budget budget);
// A warning if the first COUNT hypotheses contradict each other.
Report vacuity(const Question& question, std::size_t count);
// What a proof uses once no hypothesis can be dropped. Empty if that was not found in time.
Report explanation(const Question& question);
// Draws the goal around its counterexample.
Report picture(const Question& question, const Environment& counterexample,
               const std::string& file);

}  // namespace smtlink::advice
