// How far a claim is from being false, which tells a climb where to go.
#pragma once

#include "model/evaluator.h"

namespace smtlink::model {

class Margin {
 public:
  // What a claim that compares no numbers has, or lacks.
  static constexpr double kFar = 1e100;

  Margin(building::World& world, long fuel) : world_(world), evaluator_(world), fuel_(fuel) {}

  // It is negative only if the claim is false. Nothing if evaluation takes more than the fuel.
  std::optional<double> of(const Value& claim, const Environment& point);
  [[nodiscard]] const Value& undefined_function() const { return evaluator_.undefined_function(); }

 private:
  std::optional<double> of_choice(const Value& choice, const Environment& point);
  std::optional<double> of_body(const Value& formals, const Value& body, const Value& call,
                                const Environment& point);

  building::World& world_;
  Evaluator evaluator_;
  long fuel_;
  long began_ = 0;
  int depth_ = 0;
};

}  // namespace smtlink::model
