#include "model/margin.h"

#include "term/primitives.h"
#include "term/terms.h"

namespace smtlink::model {
namespace {

constexpr int kDeepestMargin = 6000;
constexpr long kFuelsInAll = 10;

bool is_range_test(const Value& function) {
  using term::sym;
  return terms::contains({sym<"SIGNED-BYTE-P">(), sym<"UNSIGNED-BYTE-P">(),
                          sym<"INTEGER-RANGE-P">(), sym<"NATP">(), sym<"POSP">()},
                         function);
}

}  // namespace

std::optional<double> Margin::of(const Value& claim, const Environment& point) {
  using term::sym;
  const Value& head = claim.car();
  if (term::is_lambda_call(claim)) return of_body(head[1], head[2], claim, point);
  if (head == sym<"RETURN-LAST">()) return of(claim[3], point);
  if (head == sym<"IF">()) return of_choice(claim, point);
  if (head == sym<"IMPLIES">())
    return of_choice(terms::call<"IF">(claim[1], claim[2], terms::truth(true)), point);
  if (head == sym<"NOT">()) {
    const auto inner = of(claim[1], point);
    return inner ? std::optional(-*inner) : inner;
  }
  if (head == sym<"<">() || head == sym<"EQUAL">()) {
    const auto a = evaluator_.evaluate(claim[1], point, fuel_);
    const auto b = evaluator_.evaluate(claim[2], point, fuel_);
    if (!a || !b) return std::nullopt;
    const double gap = mpq_class(b->real() - a->real()).get_d();
    if (head == sym<"<">()) return gap;
    return *a == *b ? kFar : gap == 0 ? -kFar : -std::abs(gap);
  }
  if (terms::is_call(claim) && !term::is_primitive(head)) {
    // A predicate that checks each step is as near to false as its worst step.
    const building::Function& function = world_.function(head);
    if (function.definition != nullptr && !function.data_type && !function.of_stobj &&
        (!function.predefined || is_range_test(head)))
      return of_body(function.definition->formula[1].cdr(), function.body, claim, point);
  }
  const auto value = evaluator_.evaluate(claim, point, fuel_);
  return value ? std::optional(value->is_nil() ? -kFar : kFar) : std::nullopt;
}

std::optional<double> Margin::of_choice(const Value& choice, const Environment& point) {
  const bool both = choice[3] == terms::truth(false);
  const auto test = evaluator_.evaluate(choice[1], point, fuel_);
  if (!test) return std::nullopt;
  if (!both && choice[1] != choice[2]) return of(choice[test->is_nil() ? 3 : 2], point);
  // What the test guards may not end, so it is left alone once the test has decided.
  if (test->is_nil() == both) return both || depth_ == 0 ? of(choice[1], point) : kFar;
  const auto a = of(choice[1], point);
  const auto b = of(choice[both ? 2 : 3], point);
  return !a || !b ? std::nullopt : both ? std::min(a, b) : std::max(a, b);
}

std::optional<double> Margin::of_body(const Value& formals, const Value& body, const Value& call,
                                      const Environment& point) {
  Environment inner;
  for (const Value& formal : formals.items()) {
    const auto value = evaluator_.evaluate(call[inner.size() + 1], point, fuel_);
    if (!value || depth_ > kDeepestMargin) return std::nullopt;
    inner.emplace_back(formal, *value);
  }
  if (depth_++ == 0) began_ = evaluator_.work();
  const auto result =
      evaluator_.work() - began_ > kFuelsInAll * fuel_ ? std::nullopt : of(body, inner);
  --depth_;
  return result;
}

}  // namespace smtlink::model
