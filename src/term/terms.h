// Making, matching and rewriting terms that have no lambdas.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "term/term.h"

namespace smtlink::terms {

using term::sym;
using Terms = std::vector<Value>;
using Substitution = std::vector<std::pair<Value, Value>>;

template <term::Name kName, typename... Arguments>
Value call(const Arguments&... arguments) {
  return Value::list({sym<kName>(), arguments...});
}

inline bool is_call(const Value& term) { return term.is_cons() && !term::is_quoted(term); }
inline Value constant(const mpq_class& q) { return term::quote(Value::number(q)); }
inline Value truth(bool holds) { return term::quote(Value::boolean(holds)); }
inline Value plus(const mpq_class& q, const Value& term) {
  return call<"BINARY-+">(constant(q), term);
}
inline Value minus(const Value& a, const Value& b) {
  return call<"BINARY-+">(a, call<"UNARY--">(b));
}
inline Value sum(const Value& a, const Value& b) { return call<"BINARY-+">(a, b); }
inline Value product(const Value& a, const Value& b) { return call<"BINARY-*">(a, b); }
inline Value call_of(const Value& function, const Terms& arguments) {
  return Value::cons(function, Value::list(arguments));
}
inline Value at_most(const Value& a, const Value& b) { return call<"NOT">(call<"<">(b, a)); }
Value negation(const Value& term);
Value conjunction(const Terms& terms);
Value implication(const Terms& hypotheses, const Value& conclusion);
Terms conjuncts(const Value& term);
// The clause as the planner takes it.
Value literals_of(const Terms& clause);

inline bool contains(const Terms& terms, const Value& term) {
  return std::ranges::find(terms, term) != terms.end();
}
// Each appends what is not there yet.
void add(Terms& terms, const Value& term);
void add_all(Terms& terms, const Terms& more);
Terms joined(Terms first, const Terms& second);
Terms selected(const Terms& terms, const std::function<bool(const Value&)>& test);

Terms variables_of(const Terms& terms);
// The distinct subterms that pass TEST, outermost first.
Terms subterms(const Value& term, const std::function<bool(const Value&)>& test);
bool mentions(const Value& term, const Terms& parts);
bool is_about(const Value& term, const Terms& variables);

// If the term is a comparison, the term that it says is positive or not negative.
std::optional<Value> slack_of(const Value& comparison);

Substitution paired(const Terms& formals, const Terms& arguments);
// With no lambdas, and with BINDINGS applied. It stays as shared as the lambdas were.
Value flat(const Value& term, const Substitution& bindings = {});

// Rebuilds each call with CHANGE, innermost first, and each shared one once.
Value rewritten(const Value& term, const std::function<Value(const Value&)>& change);
// The keys may be calls as well as variables.
Value replaced(const Value& term, const Substitution& substitution);
Terms replaced(const Terms& terms, const Substitution& substitution);
const Value* lookup(const Substitution& substitution, const Value& key);
// What the substitution or environment gives KEY, or else OTHERWISE.
Value lookup_or(const Substitution& substitution, const Value& key, const Value& otherwise);
void assign(Substitution& substitution, const Value& key, const Value& value);
bool match(const Value& pattern, const Value& term, Substitution& substitution);

// A variable named after BASE that is not among TAKEN, which it joins.
Value fresh_variable(const Value& base, std::string_view suffix, Terms& taken);

}  // namespace smtlink::terms
