// Small points that satisfy some conditions, on which conjectures are tested.
#pragma once

#include "induction/terms/terms.h"

namespace smtlink::induction {

using Points = std::vector<Environment>;

// A condition that is always true, and asks for trees as the samples of the variable.
Value as_tree(const Value& variable);

class Samples {
 public:
  explicit Samples(building::World& world);

  // At most COUNT, with lists of about LONGEST elements or fewer.
  const Points& of(const Terms& conditions, const Terms& variables, std::size_t count, int longest);
  // Nothing stands for a value that takes long.
  std::optional<Value> value(const Value& term, const Environment& point);
  std::optional<Value> apply(const Value& function, std::span<const Value> arguments);
  // The truth of the term, if it is the same at every point.
  std::optional<bool> verdict(const Value& term, const Points& points);
  // Whether enough points meet the hypotheses, and none of them refutes the claim.
  bool bear_out(const Terms& hypotheses, const Value& claim);
  // As few and as weak as the claim seems to need.
  Terms weakest(Terms hypotheses, const Value& claim);

 private:
  bool holds_without(const Terms& kept, const Value& claim, const Points& points);

  building::World& world_;
  model::Evaluator evaluator_;
  std::unordered_map<Value, Points> points_;
};

}  // namespace smtlink::induction
