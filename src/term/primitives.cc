#include "term/primitives.h"

#include <string>
#include <unordered_map>
#include <vector>

#include "term/term.h"

namespace smtlink::term {
namespace {

using Args = std::span<const Value>;
using Result = std::optional<Value>;
using Kind = Value::Kind;

std::size_t bits(const mpq_class& q) {
  return mpz_sizeinbase(q.get_num_mpz_t(), 2) + mpz_sizeinbase(q.get_den_mpz_t(), 2) - 2;
}

std::size_t bits(const Value& x) { return bits(x.real()) + bits(x.imaginary()); }

// Most numbers are such, and their sums and products fit in a word.
std::optional<std::int64_t> short_integer(const Value& x) {
  if (!x.is_integer() || mpz_fits_sint_p(x.real().get_num_mpz_t()) == 0) return std::nullopt;
  return mpz_get_si(x.real().get_num_mpz_t());
}

Result add(const Value& a, const Value& b) {
  if (const auto i = short_integer(a), j = short_integer(b); i && j) return Value::integer(*i + *j);
  if (bits(a) + bits(b) > kLargestNumberBits) return std::nullopt;
  if (a.is_rational() && b.is_rational()) return Value::number(a.real() + b.real());
  return Value::number(a.real() + b.real(), a.imaginary() + b.imaginary());
}

Result multiply(const Value& a, const Value& b) {
  if (const auto i = short_integer(a), j = short_integer(b); i && j) return Value::integer(*i * *j);
  if (bits(a) + bits(b) > kLargestNumberBits) return std::nullopt;
  if (a.imaginary() == 0 && b.imaginary() == 0) return Value::number(a.real() * b.real());
  return Value::number(a.real() * b.real() - a.imaginary() * b.imaginary(),
                       a.real() * b.imaginary() + a.imaginary() * b.real());
}

Value reciprocal(const Value& x) {
  if (x.imaginary() == 0) return Value::number(x.real() == 0 ? mpq_class(0) : 1 / x.real());
  const mpq_class norm = x.real() * x.real() + x.imaginary() * x.imaginary();
  return Value::number(x.real() / norm, -x.imaginary() / norm);
}

mpz_class ifix(const Value& x) { return x.is_integer() ? x.real().get_num() : mpz_class(0); }
Value integer(const mpz_class& n) { return Value::number(mpq_class(n)); }

Result power(const Value& base, const Value& exponent) {
  const mpz_class n = abs(ifix(exponent));
  // ACL2 repeats the work, and may take a step for each unit of the exponent.
  if (n > kLargestNumberBits) return std::nullopt;
  const Value factor = exponent.real() < 0 ? reciprocal(base) : base;
  Result result = Value::integer(1);
  for (std::size_t i = mpz_sizeinbase(n.get_mpz_t(), 2); result && i-- > 0;) {
    result = multiply(*result, *result);
    if (result && mpz_tstbit(n.get_mpz_t(), i) != 0) result = multiply(*result, factor);
  }
  return result;
}

Result floor(const Value& dividend, const Value& divisor) {
  const Result quotient = multiply(dividend, reciprocal(divisor));
  if (!quotient) return std::nullopt;
  return integer(quotient->is_rational() ? floor_of(quotient->real()) : mpz_class(0));
}

Result residue(const Value& dividend, const Value& divisor) {
  Result part = floor(dividend, divisor);
  if (part) part = multiply(Value::number(-part->real()), divisor);
  return part ? add(dividend, *part) : part;
}

Result shift(const Value& word, const Value& amount) {
  const mpz_class n = ifix(amount);
  if (abs(n) + bits(word) > kLargestNumberBits) return std::nullopt;
  const auto places = mpz_class(abs(n)).get_ui();
  return integer(n < 0 ? mpz_class(ifix(word) >> places) : mpz_class(ifix(word) << places));
}

// The bits that differ from the sign.
mpz_class significant(const Value& word) { return std::max<mpz_class>(ifix(word), ~ifix(word)); }

Result logcount(Args a) { return integer(mpz_popcount(significant(a[0]).get_mpz_t())); }

Result integer_length(Args a) {
  const mpz_class n = significant(a[0]);
  return integer(n == 0 ? 0 : mpz_sizeinbase(n.get_mpz_t(), 2));
}

Result logbitp(const Value& index, const Value& word) {
  const mpz_class position = ifix(index);
  if (position > kLargestNumberBits) return std::nullopt;
  return Value::boolean(mpz_tstbit(ifix(word).get_mpz_t(), position < 0 ? 0 : position.get_ui()) !=
                        0);
}

Value coerce(const Value& x, const Value& target) {
  if (target == sym<"LIST">()) {
    std::vector<Value> characters;
    if (x.is_string()) {
      for (const char c : x.text()) characters.push_back(Value::character(c));
    }
    return Value::list(characters);
  }
  std::string text;
  for (const Value& item : x.items())
    text += item.kind() == Kind::kCharacter ? item.text()[0] : '\0';
  return Value::string(text);
}

bool less(const Value& a, const Value& b) {
  const int order = cmp(a.real(), b.real());
  return order < 0 || (order == 0 && a.imaginary() < b.imaginary());
}

mpq_class rfix(const Value& x) { return x.is_rational() ? x.real() : mpq_class(0); }

struct Primitive {
  std::size_t arity;
  Result (*apply)(Args);
};

template <Kind kKind>
Result has_kind(Args a) {
  return Value::boolean(a[0].kind() == kKind);
}

const std::unordered_map<Value, Primitive>& primitives() {
  static const std::unordered_map<Value, Primitive> table = {
      {sym<"NOT">(), {1, [](Args a) -> Result { return Value::boolean(a[0].is_nil()); }}},
      {sym<"EQUAL">(), {2, [](Args a) -> Result { return Value::boolean(a[0] == a[1]); }}},
      {sym<"<">(), {2, [](Args a) -> Result { return Value::boolean(less(a[0], a[1])); }}},
      {sym<"BINARY-+">(), {2, [](Args a) { return add(a[0], a[1]); }}},
      {sym<"BINARY-*">(), {2, [](Args a) { return multiply(a[0], a[1]); }}},
      {sym<"UNARY--">(), {1, [](Args a) { return multiply(Value::integer(-1), a[0]); }}},
      {sym<"UNARY-/">(), {1, [](Args a) -> Result { return reciprocal(a[0]); }}},
      {sym<"EXPT">(), {2, [](Args a) { return power(a[0], a[1]); }}},
      {sym<"FLOOR">(), {2, [](Args a) { return floor(a[0], a[1]); }}},
      {sym<"MOD">(), {2, [](Args a) { return residue(a[0], a[1]); }}},
      {sym<"ASH">(), {2, [](Args a) { return shift(a[0], a[1]); }}},
      {sym<"LOGCOUNT">(), {1, logcount}},
      {sym<"INTEGER-LENGTH">(), {1, integer_length}},
      {sym<"IFIX">(), {1, [](Args a) -> Result { return integer(ifix(a[0])); }}},
      {sym<"REALPART">(), {1, [](Args a) -> Result { return Value::number(a[0].real()); }}},
      {sym<"IMAGPART">(), {1, [](Args a) -> Result { return Value::number(a[0].imaginary()); }}},
      {sym<"NUMERATOR">(), {1, [](Args a) -> Result { return integer(rfix(a[0]).get_num()); }}},
      {sym<"DENOMINATOR">(), {1, [](Args a) -> Result { return integer(rfix(a[0]).get_den()); }}},
      {sym<"COMPLEX">(),
       {2, [](Args a) -> Result { return Value::number(rfix(a[0]), rfix(a[1])); }}},
      {sym<"BINARY-LOGAND">(),
       {2, [](Args a) -> Result { return integer(ifix(a[0]) & ifix(a[1])); }}},
      {sym<"BINARY-LOGIOR">(),
       {2, [](Args a) -> Result { return integer(ifix(a[0]) | ifix(a[1])); }}},
      {sym<"BINARY-LOGXOR">(),
       {2, [](Args a) -> Result { return integer(ifix(a[0]) ^ ifix(a[1])); }}},
      {sym<"LOGBITP">(), {2, [](Args a) { return logbitp(a[0], a[1]); }}},
      {sym<"CONS">(), {2, [](Args a) -> Result { return Value::cons(a[0], a[1]); }}},
      {sym<"CAR">(), {1, [](Args a) -> Result { return a[0].car(); }}},
      {sym<"CDR">(), {1, [](Args a) -> Result { return a[0].cdr(); }}},
      {sym<"COERCE">(), {2, [](Args a) -> Result { return coerce(a[0], a[1]); }}},
      {sym<"SYMBOL-NAME">(),
       {1, [](Args a) -> Result { return Value::string(a[0].is_symbol() ? a[0].text() : ""); }}},
      {sym<"CHAR-CODE">(),
       {1,
        [](Args a) -> Result {
          const bool character = a[0].kind() == Kind::kCharacter;
          return Value::integer(character ? static_cast<unsigned char>(a[0].text()[0]) : 0);
        }}},
      {sym<"CODE-CHAR">(),
       {1,
        [](Args a) -> Result {
          const mpz_class code = ifix(a[0]);
          return Value::character(sgn(code) >= 0 && code < 256 ? code.get_ui() : 0);
        }}},
      {sym<"BOOLEANP">(),
       {1, [](Args a) -> Result { return Value::boolean(a[0].is_nil() || a[0] == sym<"T">()); }}},
      {sym<"INTEGERP">(), {1, [](Args a) -> Result { return Value::boolean(a[0].is_integer()); }}},
      {sym<"ACL2-NUMBERP">(),
       {1, [](Args a) -> Result { return Value::boolean(a[0].is_number()); }}},
      {sym<"RATIONALP">(), {1, has_kind<Kind::kRational>}},
      {sym<"COMPLEX-RATIONALP">(), {1, has_kind<Kind::kComplex>}},
      {sym<"REALP">(), {1, has_kind<Kind::kRational>}},
      {sym<"COMPLEXP">(), {1, has_kind<Kind::kComplex>}},
      {library_symbol("IS-RATIONAL"), {1, has_kind<Kind::kRational>}},
      {sym<"CONSP">(), {1, has_kind<Kind::kCons>}},
      {sym<"SYMBOLP">(), {1, has_kind<Kind::kSymbol>}},
      {sym<"STRINGP">(), {1, has_kind<Kind::kString>}},
      {sym<"CHARACTERP">(), {1, has_kind<Kind::kCharacter>}},
  };
  return table;
}

}  // namespace

bool is_primitive(const Value& function) { return primitives().contains(function); }

std::optional<Value> apply_primitive(const Value& function, std::span<const Value> args) {
  const auto found = primitives().find(function);
  if (found == primitives().end() || found->second.arity != args.size()) return std::nullopt;
  return found->second.apply(args);
}

}  // namespace smtlink::term
