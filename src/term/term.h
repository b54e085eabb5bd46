// Translated ACL2 terms, held as Values, and the functions that the kernel knows.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "wire/value.h"

namespace smtlink::term {

enum class Op : std::uint8_t {
  kVariable,
  kConstant,
  kIf,
  kNot,
  kEqual,
  kLess,
  kAdd,
  kMultiply,
  kNegate,
  kRealPart,
  kImagPart,
  kBooleanp,
  kRealp,
  kNumberp,
  kIntegerp,
  kOther,
};

// Whether ACL2 is ACL2(r). An engine serves one ACL2, so this is the same for all its goals.
bool has_reals();
void set_has_reals(bool reals);
// REALP in ACL2(r), and RATIONALP in ACL2.
const Value& real_recogniser();
Value is_real(const Value& term);

Op op_of(const Value& function);

// A symbol named by a literal, looked up once: sym<"CAR">().
template <std::size_t N>
struct Name {
  char text[N]{};                             // NOLINT(*-avoid-c-arrays)
  constexpr Name(const char (&literal)[N]) {  // NOLINT(*-avoid-c-arrays,*-explicit-*)
    for (std::size_t i = 0; i < N; ++i) text[i] = literal[i];
  }
};

template <Name kName>
const Value& sym() {
  static const Value symbol = Value::symbol(kName.text);
  return symbol;
}

// A symbol of the lemma books.
inline Value library_symbol(std::string_view name) { return Value::symbol(name, "SMTLINK"); }

inline bool is_ours(const Value& symbol) { return symbol.package() == "SMTLINK"; }

inline bool is_variable(const Value& term) { return !term.is_cons(); }
inline bool is_quoted(const Value& term) { return term.car().is(sym<"QUOTE">()); }
inline bool is_lambda_call(const Value& term) { return term.car().is_cons(); }
inline Value quote(const Value& value) { return Value::list({sym<"QUOTE">(), value}); }

// In order of first occurrence.
std::vector<Value> variables(const Value& term);

// Visits each call of a named function, outermost first, lambda bodies included.
void for_each_call(const Value& term, const std::function<void(const Value&)>& visit);

Value substitute(const Value& term, const std::vector<Value>& names,
                 const std::vector<Value>& terms);

// The two sides, if the formula says that one function is another with some arguments fixed, as in
// (EQUAL (F X) (G X 2)), perhaps under a hypothesis or in one branch of an IF.
std::optional<std::pair<Value, Value>> as_renaming(const Value& formula);

// TERM with no lambdas, and with each RETURN-LAST replaced by its value. The result can be
// exponential as a tree, so this is for theorem statements and not for goals.
Value flatten(const Value& term);

}  // namespace smtlink::term
