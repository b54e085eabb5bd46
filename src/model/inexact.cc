#include "model/inexact.h"

#include <algorithm>

#include "model/falsifier.h"
#include "numbers/rational.h"
#include "term/operations.h"
#include "term/primitives.h"
#include "term/term.h"

namespace smtlink::model {
namespace {

using term::Op;
using term::sym;

constexpr int kHighestPower = 1000;

const Value& tag() {
  static const Value symbol = Value::symbol("INEXACT", "smtlink engine");
  return symbol;
}

std::optional<Value> if_known(const std::optional<Enclosure>& x) {
  return x ? std::optional(to_value(*x)) : std::nullopt;
}

std::optional<Enclosure> power(const Enclosure& base, const Value& exponent) {
  if (!exponent.is_integer() || abs(exponent.real()) > kHighestPower) return std::nullopt;
  Enclosure result = Enclosure::of(1);
  for (long i = std::abs(exponent.to_int()); i > 0; --i) result = rounded_product(result, base);
  return exponent.real() < 0 ? rounded_reciprocal(result) : result;
}

std::optional<Enclosure> floor(const Enclosure& dividend, const Enclosure& divisor) {
  const auto inverse = rounded_reciprocal(divisor);
  if (!inverse) return std::nullopt;
  const Enclosure quotient = rounded_product(dividend, *inverse);
  if (floor_of(quotient.low) != floor_of(quotient.high)) return std::nullopt;
  return Enclosure::of(floor_of(quotient.low));
}

std::optional<Value> compare(Op op, const Enclosure& difference, int* ties) {
  if (const int sign = difference.sign(); sign != 0)
    return Value::boolean(op == Op::kLess && sign < 0);
  if (ties == nullptr) return std::nullopt;
  ++*ties;
  return Value::boolean(op == Op::kEqual);
}

std::optional<Value> apply_binary(const Value& function, std::span<const Value> args, int* ties) {
  if (function == sym<"CONS">()) return Value::cons(args[0], args[1]);
  const Op op = term::op_of(function);
  const auto is_real = [](const Value& value) { return value.is_rational() || is_inexact(value); };
  if (op == Op::kEqual && !std::ranges::all_of(args, is_real)) return Value();
  const auto a = to_enclosure(args[0]);
  const auto b = to_enclosure(args[1]);
  if (!a || !b) return std::nullopt;
  if (op == Op::kEqual || op == Op::kLess) return compare(op, *a + -*b, ties);
  if (op == Op::kAdd) return to_value(*a + *b);
  if (op == Op::kMultiply) return to_value(rounded_product(*a, *b));
  if (function == sym<"EXPT">()) return if_known(power(*a, args[1]));
  const auto whole = floor(*a, *b);
  if (whole && function == sym<"MOD">()) return to_value(*a + -rounded_product(*whole, *b));
  return function == sym<"FLOOR">() ? if_known(whole) : std::nullopt;
}

// No short fraction lies in a narrow enclosure. A wide one was narrow when this was first asked.
bool seems_irrational(const Enclosure& x) {
  if (x.high - x.low > 1e-30) return true;
  return std::ranges::none_of(approximations(x.middle()),
                              [&](const mpq_class& q) { return x.low <= q && q <= x.high; });
}

std::optional<Value> apply_unary(const Value& function, const Enclosure& x, int* ties) {
  const Op op = term::op_of(function);
  if (op == Op::kNegate) return to_value(-x);
  if (op == Op::kRealPart) return to_value(x);
  if (function == sym<"UNARY-/">()) return if_known(rounded_reciprocal(x));
  const bool may_be_whole = floor_of(x.high) >= x.low;
  if (function == sym<"RATIONALP">() || function == term::library_symbol("IS-RATIONAL"))
    return ties != nullptr && seems_irrational(x) ? std::optional(Value()) : std::nullopt;
  if (function == sym<"NUMERATOR">() || function == sym<"DENOMINATOR">() ||
      (may_be_whole && (op == Op::kIntegerp || function == sym<"IFIX">())))
    return std::nullopt;
  // The other primitives cannot tell one fraction from another.
  return term::apply_primitive(function, {{Value::number(mpq_class(1, 2))}});
}

}  // namespace

bool is_inexact(const Value& value) { return value.car() == tag(); }

Value to_value(const Enclosure& x) {
  if (x.is_exact()) return Value::number(x.low);
  return Value::list({tag(), Value::number(x.low), Value::number(x.high)});
}

std::optional<Enclosure> to_enclosure(const Value& value) {
  if (is_inexact(value)) return Enclosure{value[1].real(), value[2].real()};
  return value.imaginary() == 0 ? std::optional(Enclosure::of(value.real())) : std::nullopt;
}

std::optional<Value> apply_inexactly(const Value& function, std::span<const Value> args,
                                     int* ties) {
  if (args.size() == 2) return apply_binary(function, args, ties);
  const auto x = to_enclosure(args.empty() ? Value() : args[0]);
  if (!x) return std::nullopt;
  if (const auto elementary = term::elementary(function)) {
    // The lemmas speak only of real arguments.
    if (!args.empty() && !args[0].is_rational() && !is_inexact(args[0])) return std::nullopt;
    return if_known(enclose(*elementary, *x));
  }
  return apply_unary(function, *x, ties);
}

}  // namespace smtlink::model
