#include "model/evaluator.h"

#include <algorithm>

#include "building/limits.h"
#include "model/inexact.h"
#include "term/operations.h"
#include "term/primitives.h"
#include "term/term.h"

namespace smtlink::model {

using term::sym;

namespace {

constexpr long kInexactWork = 20;  // As many calls take as long.

Environment pair_up(const std::vector<Value>& names, std::span<const Value> values) {
  Environment environment;
  environment.reserve(names.size());
  for (std::size_t i = 0; i < names.size() && i < values.size(); ++i) {
    environment.emplace_back(names[i], values[i]);
  }
  return environment;
}

}  // namespace

std::optional<Value> Evaluator::evaluate(const Value& term, const Environment& environment,
                                         long fuel) {
  work_limit_ = work_ + fuel;
  depth_ = 0;
  try {
    return value_of(term, environment);
  } catch (const Stuck&) {
    return std::nullopt;
  }
}

std::optional<Value> Evaluator::apply(const Value& function, std::span<const Value> args,
                                      long fuel) {
  std::vector<Value> quoted;
  for (const Value& arg : args) quoted.push_back(term::quote(arg));
  return evaluate(Value::cons(function, Value::list(quoted)), {}, fuel);
}

Value Evaluator::value_of(const Value& term, const Environment& environment) {
  if (term::is_variable(term)) {
    for (const auto& [name, value] : environment) {
      if (name.is(term)) return value;
    }
    throw Stuck();
  }
  if (term::is_quoted(term)) return term[1];
  if (term.car() == sym<"RETURN-LAST">()) return value_of(term[3], environment);
  if (term.car() == sym<"IF">()) {
    Value test = value_of(term[1], environment);
    if (test.is_nil()) return value_of(term[3], environment);
    return term[2] == term[1] ? test : value_of(term[2], environment);
  }
  if (term.car() == sym<"IMPLIES">()) {
    return Value::boolean(value_of(term[1], environment).is_nil() ||
                          !value_of(term[2], environment).is_nil());
  }
  std::vector<Value> args = term.cdr().items();
  for (Value& arg : args) arg = value_of(arg, environment);
  if (!term::is_lambda_call(term)) return call(term.car(), args);
  return value_of(term.car()[2], pair_up(term.car()[1].items(), args));
}

Value Evaluator::call(const Value& function, std::span<const Value> args) {
  if (++work_ > work_limit_) throw Stuck();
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
    throw Stuck();
  }
  if (auto value = term::apply_primitive(function, args)) {
    // Long numbers make each step slow.
    work_ += static_cast<long>(mpz_size(value->real().get_num_mpz_t()) +
                               mpz_size(value->real().get_den_mpz_t())) /
             4;
    return *value;
  }
  const building::Function& known = world_.function(function);
  if (known.definition == nullptr) {
    if (!known.predefined) undefined_ = function;
    throw Stuck();
  }
  const Value key =
      results_ && known.recursive ? Value::cons(function, Value::list(args)) : Value();
  if (results_ && results_->contains(key)) return results_->at(key);
  if (++depth_ > 2 * building::kDeepestUnrolling) throw Stuck();
  const bool observed = known.recursive && observer_.enter;
  if (observed) observer_.enter(function, args);
  Value result = value_of(known.body, pair_up(known.formals, args));
  if (observed) observer_.leave(function, result);
  if (results_ && known.recursive) results_->emplace(key, result);
  --depth_;
  return result;
}

}  // namespace smtlink::model
