#include "term/terms.h"

#include <unordered_map>
#include <unordered_set>

namespace smtlink::terms {

Value negation(const Value& term) {
  return term.car() == sym<"NOT">() ? term[1] : call<"NOT">(term);
}

Value conjunction(const Terms& terms) {
  if (terms.empty()) return truth(true);
  Value all = terms.back();
  for (std::size_t i = terms.size() - 1; i-- > 0;) all = call<"IF">(terms[i], all, truth(false));
  return all;
}

Value implication(const Terms& hypotheses, const Value& conclusion) {
  return hypotheses.empty() ? conclusion : call<"IMPLIES">(conjunction(hypotheses), conclusion);
}

Terms conjuncts(const Value& term) {
  if (term == truth(true)) return {};
  if (term.car() == sym<"IF">() && term[3] == truth(false)) {
    return joined(conjuncts(term[1]), conjuncts(term[2]));
  }
  const Value& inner = term[1];
  if (term.car() == sym<"NOT">() && inner.car() == sym<"IF">() && inner[1] == inner[2]) {
    return joined(conjuncts(negation(inner[1])), conjuncts(negation(inner[3])));
  }
  return {term};
}

void add(Terms& terms, const Value& term) {
  if (!contains(terms, term)) terms.push_back(term);
}

void add_all(Terms& terms, const Terms& more) {
  for (const Value& term : more) add(terms, term);
}

Terms joined(Terms first, const Terms& second) {
  add_all(first, second);
  return first;
}

Terms selected(const Terms& terms, const std::function<bool(const Value&)>& test) {
  Terms kept;
  std::ranges::copy_if(terms, std::back_inserter(kept), test);
  return kept;
}

Terms variables_of(const Terms& terms) {
  return subterms(Value::cons(sym<"LIST">(), Value::list(terms)), term::is_variable);
}

Terms subterms(const Value& term, const std::function<bool(const Value&)>& test) {
  Terms found;
  std::unordered_set<Value> seen;
  const std::function<void(const Value&)> visit = [&](const Value& part) {
    if (!seen.insert(part).second) return;
    if (test(part)) found.push_back(part);
    if (is_call(part)) std::ranges::for_each(part.cdr().items(), visit);
  };
  visit(term);
  return found;
}

bool mentions(const Value& term, const Terms& parts) {
  return !subterms(term, [&](const Value& part) { return contains(parts, part); }).empty();
}

bool is_about(const Value& term, const Terms& variables) {
  return std::ranges::all_of(variables_of({term}),
                             [&](const Value& variable) { return contains(variables, variable); });
}

namespace {

using Done = std::unordered_map<Value, Value>;

Value rebuild(const Value& term, Done& done, const std::function<Value(const Value&)>& change) {
  if (const auto known = done.find(term); known != done.end()) return known->second;
  if (!is_call(term)) return term;
  Terms arguments = term.cdr().items();
  for (Value& argument : arguments) argument = rebuild(argument, done, change);
  Value result = change(Value::cons(term.car(), Value::list(arguments)));
  done.emplace(term, result);
  return result;
}

// As split-term of books/kernel/literals.lisp.
void split(const Value& term, bool holds, Terms& literals) {
  const Value& head = term.car();
  if (head == sym<"NOT">()) return split(term[1], !holds, literals);
  const Value excluded = truth(!holds);
  const bool is_if = head == sym<"IF">();
  if ((head == sym<"IMPLIES">() && !holds) || (is_if && term[3] == excluded)) {
    split(term[1], true, literals);
    split(term[2], holds, literals);
  } else if (is_if && (term[2] == excluded || (!holds && term[2] == term[1]))) {
    split(term[1], false, literals);
    split(term[3], holds, literals);
  } else {
    literals.push_back(Value::cons(term, Value::boolean(holds)));
  }
}

}  // namespace

Value literals_of(const Terms& clause) {
  Terms literals;
  for (const Value& term : clause) split(term, false, literals);
  return Value::list(literals);
}

Value rewritten(const Value& term, const std::function<Value(const Value&)>& change) {
  Done done;
  return rebuild(term, done, change);
}

Value replaced(const Value& term, const Substitution& substitution) {
  Done done(substitution.begin(), substitution.end());
  return rebuild(term, done, [](const Value& same) { return same; });
}

Terms replaced(const Terms& terms, const Substitution& substitution) {
  Terms results;
  for (const Value& term : terms) results.push_back(replaced(term, substitution));
  return results;
}

const Value* lookup(const Substitution& substitution, const Value& key) {
  for (const auto& entry : substitution) {
    if (entry.first == key) return &entry.second;
  }
  return nullptr;
}

Value lookup_or(const Substitution& substitution, const Value& key, const Value& otherwise) {
  const Value* found = lookup(substitution, key);
  return found != nullptr ? *found : otherwise;
}

void assign(Substitution& substitution, const Value& key, const Value& value) {
  for (auto& entry : substitution) {
    if (entry.first != key) continue;
    entry.second = value;
    return;
  }
  substitution.emplace_back(key, value);
}

bool match(const Value& pattern, const Value& term, Substitution& substitution) {
  if (term::is_variable(pattern)) {
    if (const Value* bound = lookup(substitution, pattern)) return *bound == term;
    substitution.emplace_back(pattern, term);
    return true;
  }
  if (!is_call(pattern) || pattern.car() != term.car()) return pattern == term;
  for (std::size_t i = 1; i < pattern.length(); ++i) {
    if (!match(pattern[i], term[i], substitution)) return false;
  }
  return true;
}

std::optional<Value> slack_of(const Value& comparison) {
  if (comparison.car() == sym<"<">()) return minus(comparison[2], comparison[1]);
  const Value& inner = comparison[1];
  if (comparison.car() == sym<"NOT">() && inner.car() == sym<"<">())
    return minus(inner[1], inner[2]);
  return std::nullopt;
}

Substitution paired(const Terms& formals, const Terms& arguments) {
  Substitution pairs;
  for (std::size_t i = 0; i < formals.size() && i < arguments.size(); ++i)
    pairs.emplace_back(formals[i], arguments[i]);
  return pairs;
}

Value flat(const Value& term, const Substitution& bindings) {
  if (!is_call(term)) return lookup_or(bindings, term, term);
  if (term.car() == sym<"RETURN-LAST">()) return flat(term[3], bindings);
  Terms arguments = term.cdr().items();
  for (Value& argument : arguments) argument = flat(argument, bindings);
  if (!term::is_lambda_call(term)) return Value::cons(term.car(), Value::list(arguments));
  return flat(term.car()[2], paired(term.car()[1].items(), arguments));
}

Value fresh_variable(const Value& base, std::string_view suffix, Terms& taken) {
  Value variable = base;
  for (int n = 1; contains(taken, variable); ++n) {
    const std::string name = base.text() + std::string(suffix) + (n == 1 ? "" : std::to_string(n));
    variable = Value::symbol(name, base.package());
  }
  taken.push_back(variable);
  return variable;
}

}  // namespace smtlink::terms
