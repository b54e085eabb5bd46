#include "planner/irrational.h"

#include <algorithm>
#include <numbers>

#include "building/nodes.h"
#include "model/concrete.h"
#include "numbers/rational.h"
#include "term/operations.h"
#include "theories/real/elementary.h"

namespace smtlink::planner {
namespace {

using building::Call;
using kernel::Id;
using term::Op;
using term::sym;

using Equations = std::vector<Value>;  // Terms that are to be 0.

Value times(const Value& a, const Value& b) { return Value::list({sym<"BINARY-*">(), a, b}); }
Value constant(const mpq_class& q) { return term::quote(Value::number(q)); }

Value minus(const Value& a, const Value& b) {
  if (b == constant(0)) return a;
  return Value::list(
      {sym<"BINARY-+">(), a,
       term::is_quoted(b) ? constant(-b[1].real()) : Value::list({sym<"UNARY--">(), b})});
}

std::optional<Value> continuous_term(const Builder& builder, Id id) {
  auto found = building::term_of(builder, id);
  bool continuous = true;
  term::for_each_call(found.value_or(Value()), [&](const Value& call) {
    const Op op = term::op_of(call.car());
    continuous = continuous && (op == Op::kAdd || op == Op::kMultiply || op == Op::kNegate ||
                                call.car() == sym<"UNARY-/">() || term::elementary(call.car()));
  });
  return continuous ? found : std::nullopt;
}

// The goal's own calls of FUNCTION that matter to the model, and have a rational first argument.
std::vector<std::pair<const Call*, mpq_class>> own_calls(const Builder& builder,
                                                         const model::Model& model,
                                                         const Value& function) {
  std::vector<std::pair<const Call*, mpq_class>> found;
  for (const Call* call : builder.calls_of(function)) {
    if (call->origin.generation > 0 || !call->closed || !model.relevant(call->result)) continue;
    if (const auto value = model.value(call->key.args[0]); value && value->is_rational())
      found.emplace_back(call, value->real());
  }
  return found;
}

// The comparisons whose sides the model makes equal. An irrational one is known to 30 places.
Equations ties(const Builder& builder, const model::Model& model, const Value& relation) {
  Equations equations;
  for (const auto& [call, a] : own_calls(builder, model, relation)) {
    const auto b = model.value(call->key.args[1]);
    if (!b || !b->is_rational() || abs(a - b->real()) > (1 + abs(a)) * 1e-20) continue;
    const auto left = continuous_term(builder, call->key.args[0]);
    const auto right = continuous_term(builder, call->key.args[1]);
    if (left && right) equations.push_back(minus(*left, *right));
  }
  // Those with few variables have no choice of which to move.
  std::ranges::stable_sort(equations, {}, [](const Value& e) { return term::variables(e).size(); });
  return equations;
}

// A wave touches 1 without crossing it, so its angle is what must be solved for.
Equations quarter_turns(const Builder& builder, const model::Model& model) {
  Equations equations;
  for (const Value& wave : {sym<"ACL2-SINE">(), sym<"ACL2-COSINE">()}) {
    for (const auto& [call, at] : own_calls(builder, model, wave)) {
      const mpq_class quarters = floor_of(2 * at / mpq_class(std::numbers::pi) + mpq_class(1, 2));
      if (const auto angle = continuous_term(builder, call->key.args[0]); angle && quarters != 0)
        equations.push_back(
            minus(*angle, times(constant(quarters / 2), Value::list({sym<"ACL2-PI">()}))));
    }
  }
  return equations;
}

// What the model calls irrational is moved from its value by the square root of SQUARE.
Equations surds(const Builder& builder, const model::Model& model, const mpq_class& square) {
  Equations equations;
  for (const auto& [call, at] : own_calls(builder, model, term::library_symbol("IS-RATIONAL"))) {
    const auto term = continuous_term(builder, call->key.args[0]);
    if (!term || model.value(call->result) != Value()) continue;
    const Value offset = minus(*term, constant(at));
    equations.push_back(minus(times(offset, offset), constant(square)));
  }
  return equations;
}

Value polynomial_in(const Value& variable, const std::vector<mpq_class>& coefficients) {
  Value sum;
  Value power;
  for (const mpq_class& coefficient : coefficients) {
    Value part = constant(coefficient);
    if (!power.is_nil()) part = coefficient == 1 ? power : times(part, power);
    if (coefficient != 0) sum = sum.is_nil() ? part : Value::list({sym<"BINARY-+">(), part, sum});
    power = power.is_nil() ? variable : times(variable, power);
  }
  return sum;
}

}  // namespace

bool has_elementary_call(const Builder& builder) {
  return term::has_reals() && std::ranges::any_of(builder.calls(), [](const building::Call& call) {
           return term::elementary(call.key.function).has_value();
         });
}

Lines explain_missing_book(const Builder& builder) {
  if (!has_elementary_call(builder) || theories::has_elementary_lemmas(builder.world())) return {};
  return {
      "For what Smtlink knows of roots, exponentials and sines, add (include-book \"elementary\" "
      ":dir :smtlink)."};
}

std::optional<model::RealPoint> find_irrational_point(const Goal& goal, const Query& query,
                                                      const solve::Outcome& outcome,
                                                      const model::Model& model) {
  const Builder& builder = goal.builder();
  const model::Environment candidate = model::concretise(builder, model);
  Equations polynomials;
  std::unordered_set<Value> tried;
  for (const auto& [variable, id] : builder.kernel().goal_variables()) {
    const auto& view = query.abstraction.views.at(id);
    for (std::size_t i = 0; view && i < outcome.polynomials.size(); ++i) {
      if (outcome.irrational[i] == view->real && !outcome.polynomials[i].empty())
        polynomials.push_back(polynomial_in(variable, outcome.polynomials[i]));
    }
  }
  for (Equations equations :
       {Equations(), polynomials, ties(builder, model, sym<"<">()), quarter_turns(builder, model),
        surds(builder, model, 2), surds(builder, model, mpq_class(2, 10000))}) {
    const Equations given = ties(builder, model, sym<"EQUAL">());
    equations.insert(equations.end(), given.begin(), given.end());
    if (!tried.insert(Value::list(equations)).second) continue;
    if (auto point = model::real_point(builder.world(), goal.literals(), candidate, equations))
      return point;
  }
  return std::nullopt;
}

}  // namespace smtlink::planner
