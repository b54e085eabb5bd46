#include "induction/terms/measure.h"

namespace smtlink::induction {
namespace {

Value parts_decrease(std::span<const Value> parts, const Terms& variables, const Terms& arguments) {
  const Value& now = parts[0];
  const Value then = lambda_instance(now, variables, arguments);
  Value less = conjunction({call<"<">(constant(0), now), call<"<">(then, now)});
  if (parts.size() > 1) {
    const Value rest = parts_decrease(parts.subspan(1), variables, arguments);
    less = call<"IF">(less, truth(true), call<"IF">(call<"<">(now, then), truth(false), rest));
  }
  return conjunction({call<"INTEGERP">(now), less});
}

// The coefficients of an ordinal below omega to the omega, in the usual ways to write one.
Terms coefficients_of(building::World& world, const Value& ordinal) {
  const Value& head = ordinal.car();
  const auto in_front = [&](const Value& first, const Value& rest) {
    Terms all = coefficients_of(world, rest);
    all.insert(all.begin(), first);
    return all;
  };
  if (ordinal == truth(false)) return {};
  if (head == sym<"MAKE-ORD">()) return in_front(ordinal[2], ordinal[3]);
  if (head == sym<"CONS">()) {
    const bool has_exponent = ordinal[1].car() == sym<"CONS">();
    return in_front(has_exponent ? ordinal[1][2] : ordinal[1], ordinal[2]);
  }
  if (head == sym<"NAT-LIST-MEASURE">()) return coefficients_of(world, ordinal[1]);
  if (is_call(ordinal) && term::op_of(head) == term::Op::kOther) {
    const building::Function& function = world.function(head);
    const Value body = flat(function.body, paired(function.formals, ordinal.cdr().items()));
    if (!function.recursive && contains({sym<"MAKE-ORD">(), sym<"CONS">()}, body.car()))
      return coefficients_of(world, body);
  }
  return {ordinal};
}

}  // namespace

Terms parts_of(const Value& measure) {
  return measure.car().is_keyword("LEXICOGRAPHIC") ? measure.cdr().items() : Terms{measure};
}

Value lambda_instance(const Value& term, const Terms& variables, const Terms& arguments) {
  return call_of(call<"LAMBDA">(Value::list(variables), term), arguments);
}

Value decrease_of(const Value& measure, const Terms& variables, const Terms& arguments) {
  return parts_decrease(parts_of(measure), variables, arguments);
}

Terms measures_for(building::World& world, Unfolder& unfolder, const Scheme& scheme) {
  const Value& first = scheme.calls[0];
  const building::Function& function = world.function(first.car());
  if (!function.recursive) return {first[1]};
  Terms found;
  if (function.measure.car() != sym<"ACL2-COUNT">()) {
    const Value own = flat(function.measure, paired(function.formals, first.cdr().items()));
    Terms parts = coefficients_of(world, own);
    if (parts.size() > 1) {
      for (Value& part : parts) part = call<"NFIX">(part);
    }
    found.push_back(parts.size() > 1 ? call_of(Value::keyword("LEXICOGRAPHIC"), parts) : own);
  }
  for (const Value& argument : unfolder.measured(first)) {
    if (!walks_list(scheme, argument)) add(found, argument);
    add_all(found, {call<"LEN">(argument), call_of(term::library_symbol("CONS-COUNT"), {argument}),
                    call<"ACL2-COUNT">(argument)});
  }
  return found;
}

}  // namespace smtlink::induction
