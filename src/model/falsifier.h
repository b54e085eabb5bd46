// Looks for values that make the goal false, judging each only by evaluating the goal.
#pragma once

#include <optional>
#include <vector>

#include "building/builder.h"
#include "model/sampler.h"
#include "model/values/generator.h"
#include "model/values/shrinker.h"

namespace smtlink::model {

class Falsifier {
 public:
  // LITERALS hold if the goal is false.
  Falsifier(const building::Builder& builder, const std::vector<Literal>& literals);

  // Tries the candidate, and then rounds it if the model that gave it was not exact.
  std::optional<Environment> confirm(const Environment& candidate, bool exact);
  // Tries small values, alone and as changes to the last candidate. The sequence is fixed.
  std::optional<Environment> sample(int trials);
  // Tries points near the last candidate whose coordinates share a small denominator.
  std::optional<Environment> sample_nearby();
  // Makes each value as simple as it can while the goal stays false.
  Environment shrink(Environment counterexample);

  [[nodiscard]] const Value& undefined_function() const {
    return sampler_.evaluator().undefined_function();
  }

 private:
  Generator& generator();

  const building::Builder& builder_;
  Sampler sampler_;
  std::optional<Generator> generator_;
  Environment last_candidate_;
};

}  // namespace smtlink::model
