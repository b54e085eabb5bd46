#include "model/evaluator.h"

#include <algorithm>
#include <array>

#include "building/limits.h"
#include "model/inexact.h"
#include "model/shortcuts.h"
#include "term/operations.h"
#include "term/primitives.h"
#include "term/term.h"
#include "work/meter.h"

namespace smtlink::model {

using term::sym;

namespace {

constexpr long kInexactWork = 20;  // As many calls take as long.

constexpr Work kWorkInACall = 90;
constexpr long kConsesInACall = 16;
constexpr std::size_t kUsualArity = 6;

}  // namespace

std::optional<Value> Evaluator::within(long fuel, const auto& compute) {
  const long before = work_;
  work_limit_ = work_ + fuel;
  depth_ = 0;
  is_stuck_ = false;
  Value value;
  try {
    value = compute();
  } catch (const Stuck&) {
    is_stuck_ = true;
  }
  work::charge((work_ - before) * kWorkInACall);
  return is_stuck_ ? std::nullopt : std::optional(std::move(value));
}

std::optional<Value> Evaluator::evaluate(const Value& term, const Environment& environment,
                                         long fuel) {
  return within(fuel, [&] { return value_of(term, {&environment, nullptr, {}}); });
}

std::optional<Value> Evaluator::apply(const Value& function, std::span<const Value> args,
                                      long fuel) {
  return within(fuel, [&] { return call(function, args); });
}

// To unwind a deep recursion with an exception would take a hundred times as long as building it.
Value Evaluator::stuck() {
  is_stuck_ = true;
  return {};
}

Value Evaluator::value_of_variable(const Value& variable, const Scope& scope) {
  if (scope.outermost != nullptr) {
    for (const auto& [name, value] : *scope.outermost) {
      if (name.is(variable)) return value;
    }
    return stuck();
  }
  const Value* formals = scope.formals;
  for (const Value& value : scope.values) {
    if (formals->car().is(variable)) return value;
    formals = &formals->cdr();
  }
  return stuck();
}

Value Evaluator::value_of(const Value& term, const Scope& scope) {
  if (is_stuck_) return {};
  if (term::is_variable(term)) return value_of_variable(term, scope);
  if (term::is_quoted(term)) return term[1];
  if (term.car().is(sym<"RETURN-LAST">())) return value_of(term[3], scope);
  if (term.car().is(sym<"IF">())) {
    Value test = value_of(term[1], scope);
    if (test.is_nil()) return value_of(term[3], scope);
    return term[2] == term[1] ? test : value_of(term[2], scope);
  }
  if (term.car().is(sym<"IMPLIES">())) {
    return Value::boolean(value_of(term[1], scope).is_nil() || !value_of(term[2], scope).is_nil());
  }
  const std::size_t arity = term.cdr().length();
  std::array<Value, kUsualArity> few;
  std::vector<Value> many(arity > kUsualArity ? arity : 0);
  const std::span<Value> args(many.empty() ? few.data() : many.data(), arity);
  const Value* rest = &term;
  for (Value& arg : args) {
    rest = &rest->cdr();
    arg = value_of(rest->car(), scope);
  }
  if (!term::is_lambda_call(term)) return call(term.car(), args);
  return value_of(term.car()[2], {nullptr, &term.car()[1], args});
}

Value Evaluator::call(const Value& function, std::span<const Value> args) {
  if (is_stuck_ || ++work_ > work_limit_) return stuck();
  if (override_) {
    if (auto value = override_(function, args)) return *value;
  }
  if (term::has_reals() && function == sym<"FLOOR1">())
    return call(sym<"FLOOR">(), {{args[0], Value::integer(1)}});
  if (term::has_reals() && (term::elementary(function) || (std::ranges::any_of(args, is_inexact) &&
                                                           term::is_primitive(function)))) {
    work_ += kInexactWork;
    if (auto value = inexact_ ? apply_inexactly(function, args, ties_) : std::nullopt)
      return *value;
    return stuck();
  }
  if (auto value = term::apply_primitive(function, args)) {
    // Long numbers make each step slow.
    work_ += static_cast<long>(mpz_size(value->real().get_num_mpz_t()) +
                               mpz_size(value->real().get_den_mpz_t())) /
             4;
    return *value;
  }
  // An override must see the calls inside these, and an enclosure is a cons.
  if (long steps = 0; !override_ && !(term::has_reals() && std::ranges::any_of(args, is_inexact))) {
    if (auto value = apply_shortcut(function, args, steps)) {
      work_ += steps / kConsesInACall;
      return std::move(*value);
    }
  }
  const building::Function& known = world_.function(function);
  if (known.definition == nullptr) {
    if (!known.predefined) undefined_ = function;
    return stuck();
  }
  const Value key =
      results_ && known.recursive ? Value::cons(function, Value::list(args)) : Value();
  if (results_ && results_->contains(key)) return results_->at(key);
  if (++depth_ > 2 * building::kDeepestUnrolling) return stuck();
  const bool observed = known.recursive && observer_.enter;
  if (observed) observer_.enter(function, args);
  Value result = value_of(known.body, {nullptr, &known.definition->formula[1].cdr(), args});
  if (is_stuck_) return {};
  if (observed) observer_.leave(function, result);
  if (results_ && known.recursive) results_->emplace(key, result);
  --depth_;
  return result;
}

}  // namespace smtlink::model
