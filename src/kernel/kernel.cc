#include "kernel/kernel.h"

#include <ranges>
#include <span>

#include "term/pretty.h"

namespace smtlink::kernel {

using term::sym;

namespace {

template <term::Name kName>
const Value& step() {
  static const Value keyword = Value::keyword(kName.text);
  return keyword;
}

Value number_list(const std::vector<Id>& ids) {
  Value list;
  for (std::size_t i = ids.size(); i-- > 0;) list = Value::cons(Value::integer(ids[i]), list);
  return list;
}

Value show_key(const Key& key) { return Value::cons(key.function, number_list(key.args)); }

}  // namespace

std::optional<Id> lookup(const Bindings& bindings, const Value& variable) {
  for (const auto& [name, id] : bindings) {
    if (name.is(variable)) return id;
  }
  return std::nullopt;
}

Source Source::theorem(const Value& name, const Value& formula) {
  std::vector<Value> variables = term::variables(formula);
  return {Value::list({step<"THEOREM">(), name, Value::list(variables)}), formula, variables,
          term::show_value(name)};
}

Source Source::congruence(const Value& function, std::size_t arity) {
  std::vector<Value> xs;
  std::vector<Value> ys;
  for (std::size_t i = 1; i <= arity; ++i) {
    xs.push_back(Value::symbol("X" + std::to_string(i)));
    ys.push_back(Value::symbol("Y" + std::to_string(i)));
  }
  const Value entry =
      Value::list({step<"CONGRUENCE">(), function, Value::list(xs), Value::list(ys)});
  Value formula = Value::list(
      {sym<"EQUAL">(), Value::cons(function, entry[2]), Value::cons(function, entry[3])});
  for (std::size_t i = arity; i-- > 0;) {
    formula = Value::list({sym<"IF">(), Value::list({sym<"EQUAL">(), xs[i], ys[i]}), formula,
                           term::quote(sym<"T">())});
  }
  xs.insert(xs.end(), ys.begin(), ys.end());
  return {entry, formula, xs, "congruence of " + term::show_value(function)};
}

Source Source::lemma(const Value& formula, const Value& mark) {
  std::vector<Value> variables = term::variables(formula);
  return {Value::list({step<"LEMMA">(), formula, Value::list(variables), mark}), formula, variables,
          mark.car().text()};
}

Source Source::claim(const Value& formula, const Value& mark) {
  return {Value::list({step<"CLAIM">(), formula, mark}), formula, {}, mark.car().text()};
}

std::optional<Equation> Equation::of(const Value& formula) {
  const bool conditional = formula.car() == sym<"IMPLIES">();
  const Value& equality = conditional ? formula[2] : formula;
  const Value& left = equality[1];
  if (equality.car() != sym<"EQUAL">() || term::is_variable(left) || term::is_quoted(left) ||
      term::is_lambda_call(left)) {
    return std::nullopt;
  }
  return Equation{conditional ? std::optional(formula[1]) : std::nullopt, left, equality[2]};
}

std::optional<Id> Kernel::find(const Key& key) const {
  const auto found = memo_.find(key);
  return found == memo_.end() ? std::nullopt : std::optional(found->second);
}

Value Kernel::plan(Extent extent, const std::vector<Id>& live, const std::vector<Id>& words) const {
  std::vector<Value> parts{Value::list(std::span(sources_).first(extent.sources)),
                           Value::list(std::span(steps_).first(extent.steps)), number_list(live)};
  if (!words.empty()) parts.push_back(number_list(words));
  return Value::list(parts);
}

Id Kernel::variable(const Value& name) {
  if (const auto known = lookup(goal_variables_, name)) return *known;
  steps_.push_back(Value::list({step<"VARIABLE">(), name}));
  return goal_variables_.emplace_back(name, graph_.add(Op::kVariable, name, {})).second;
}

Id Kernel::constant(const Value& value) {
  const auto [entry, is_new] = constants_.try_emplace(value, graph_.size());
  if (is_new) {
    steps_.push_back(Value::list({step<"CONSTANT">(), value}));
    graph_.add(Op::kConstant, value, {});
  }
  return entry->second;
}

Id Kernel::node(const Key& key) {
  steps_.push_back(Value::cons(step<"NODE">(), show_key(key)));
  return memo_[key] = graph_.add(term::op_of(key.function), key.function, key.args);
}

bool Kernel::retype(Id id) {
  if (!graph_.retype(id)) return false;
  steps_.push_back(Value::list({step<"RETYPE">(), Value::integer(id)}));
  return true;
}

Id Kernel::evaluate(const Key& key, const Value& result) {
  const Id id = constant(result);
  steps_.push_back(Value::cons(step<"EVALUATE">(), Value::cons(Value::integer(id), show_key(key))));
  return memo_[key] = id;
}

std::optional<Id> Kernel::settle(const Key& key) {
  Type type = graph_.upward_type(term::op_of(key.function), key.args);
  if (const auto known = find(key)) type &= graph_[*known].type;
  if (type != kT && type != kNil) return std::nullopt;
  const Id id = constant(Value::boolean(type == kT));
  steps_.push_back(Value::cons(step<"SETTLE">(), Value::cons(Value::integer(id), show_key(key))));
  return memo_[key] = id;
}

std::optional<Key> Kernel::walk_arguments(const Value& call, const Bindings& bindings) const {
  Key key{call.car(), {}};
  for (const Value* rest = &call.cdr(); rest->is_cons(); rest = &rest->cdr()) {
    const auto id = walk(rest->car(), bindings);
    if (!id) return std::nullopt;
    key.args.push_back(*id);
  }
  return key;
}

std::optional<Id> Kernel::walk(const Value& term, const Bindings& bindings) const {
  if (term::is_variable(term)) return lookup(bindings, term);
  if (term::is_quoted(term)) {
    const auto found = constants_.find(term[1]);
    return found == constants_.end() ? std::nullopt : std::optional(found->second);
  }
  if (term.car() == sym<"RETURN-LAST">()) return walk(term[3], bindings);
  if (term.car() == sym<"IF">()) {
    const auto test = walk(term[1], bindings);
    if (!test) return std::nullopt;
    if (graph_[*test].op == Op::kConstant) {
      return walk(term[graph_[*test].head.is_nil() ? 3 : 2], bindings);
    }
    const auto yes = term[2] == term[1] ? test : walk(term[2], bindings);
    const auto no = walk(term[3], bindings);
    return yes && no ? find({term.car(), {*test, *yes, *no}}) : std::nullopt;
  }
  const auto key = walk_arguments(term, bindings);
  if (!key) return std::nullopt;
  if (!term::is_lambda_call(term)) return find(*key);
  Bindings inner;
  for (const Value& formal : term.car()[1].items()) {
    inner.emplace_back(formal, key->args.at(inner.size()));
  }
  return walk(term.car()[2], inner);
}

void Kernel::log_instance(const Value& step, const Source& source, const Bindings& bindings) {
  const auto [entry, is_new] = source_numbers_.try_emplace(&source, sources_.size());
  if (is_new) sources_.push_back(source.entry);
  std::vector<Id> numbers{static_cast<Id>(entry->second)};
  for (const Value& name : source.variables) numbers.push_back(lookup(bindings, name).value_or(0));
  steps_.push_back(Value::cons(step, number_list(numbers)));
}

bool Kernel::rewrite(const Source& source, const Bindings& bindings) {
  const auto equation = Equation::of(source.formula);
  if (!equation) return false;
  if (equation->hypothesis) {
    const auto hypothesis = walk(*equation->hypothesis, bindings);
    if (!hypothesis || !within(graph_[*hypothesis].type, kNonNil)) return false;
  }
  const auto key = walk_arguments(equation->left, bindings);
  const auto right = walk(equation->right, bindings);
  if (!key || !right) return false;
  log_instance(step<"REWRITE">(), source, bindings);
  memo_[*key] = *right;
  return true;
}

void Kernel::add_fact(Id node, bool truth) {
  facts_.push_back({node, truth});
  graph_.narrow(node, truth ? kNonNil : kNil);
}

bool Kernel::fact(const Source& source, const Bindings& bindings) {
  const auto id = walk(source.formula, source.is_claim() ? goal_variables_ : bindings);
  if (!id) return false;
  log_instance(step<"FACT">(), source, bindings);
  add_fact(*id, true);
  return true;
}

bool Kernel::literal(std::size_t index, const Value& term, bool truth) {
  const auto id = walk(term, goal_variables_);
  if (!id) return false;
  steps_.push_back(Value::list({step<"LITERAL">(), Value::integer(static_cast<Id>(index))}));
  add_fact(*id, truth);
  return true;
}

}  // namespace smtlink::kernel
