// Evaluates terms as ACL2's logic does, within a budget.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "building/world.h"

namespace smtlink::model {

using Environment = std::vector<std::pair<Value, Value>>;

class Evaluator {
 public:
  // Decides a call, or leaves it to the evaluator. It may throw Stuck.
  using Override = std::function<std::optional<Value>(const Value&, std::span<const Value>)>;
  // Sees each call of a recursive function on entry, and is told its result later.
  struct Observer {
    std::function<void(const Value&, std::span<const Value>)> enter;
    std::function<void(const Value&, const Value&)> leave;
  };
  struct Stuck {};

  explicit Evaluator(building::World& world) : world_(world) {}
  void set_override(Override override) { override_ = std::move(override); }
  void set_observer(Observer observer) { observer_ = std::move(observer); }
  // Elementary functions get enclosures as values. See model/inexact.h for TIES.
  void allow_inexact(int* ties = nullptr) {
    inexact_ = true;
    ties_ = ties;
  }
  // From now on, the results of recursive functions are kept.
  void remember() { results_.emplace(); }

  // Nothing if it takes more than FUEL calls, or meets a function with no definition.
  std::optional<Value> evaluate(const Value& term, const Environment& environment, long fuel);
  std::optional<Value> apply(const Value& function, std::span<const Value> args, long fuel);

  // The last function that could not be evaluated for want of a definition, or NIL.
  [[nodiscard]] const Value& undefined_function() const { return undefined_; }
  // Calls made so far, over all evaluations.
  [[nodiscard]] long work() const { return work_; }

 private:
  // The caller's variables, or else those of a function or lambda.
  struct Scope {
    const Environment* outermost;
    const Value* formals;
    std::span<const Value> values;
  };

  std::optional<Value> within(long fuel, const auto& compute);
  Value stuck();
  Value value_of_variable(const Value& variable, const Scope& scope);
  Value value_of(const Value& term, const Scope& scope);
  Value call(const Value& function, std::span<const Value> args);

  building::World& world_;
  Override override_;
  Observer observer_;
  std::optional<std::unordered_map<Value, Value>> results_;
  bool inexact_ = false;
  int* ties_ = nullptr;
  Value undefined_;
  long work_ = 0;
  long work_limit_ = 0;
  int depth_ = 0;
  bool is_stuck_ = false;
};

}  // namespace smtlink::model
