#include "building/builder.h"

#include <algorithm>

#include "building/limits.h"
#include "term/primitives.h"

namespace smtlink::building {

using term::sym;

namespace {

// Building a term can teach the kernel something that changes how the same term walks, and then
// it is built again. Each time leaves less to learn.
constexpr int kMostRebuilds = 50;

const std::vector<const Call*>& no_calls() {
  static const std::vector<const Call*> none;
  return none;
}

}  // namespace

Bindings bind(const Source& source, Named named) {
  Bindings bindings;
  for (const Value& variable : source.variables) {
    const auto* found = std::ranges::find(named, variable.text(), [](auto& n) { return n.first; });
    if (found == named.end()) throw Refusal("The lemma " + source.name + " has changed.");
    bindings.emplace_back(variable, found->second);
  }
  return bindings;
}

bool Builder::is_postponed(const Value& function) const {
  return std::ranges::any_of(theories_,
                             [&](const Theory* theory) { return theory->postpones(function); });
}

bool Builder::is_interpreted(const Value& function) const {
  return term::op_of(function) != Op::kOther || std::ranges::any_of(theories_, [&](Theory* theory) {
           return theory->interprets(function);
         });
}

void Builder::check_limits() {
  if (kernel_.graph().contradictory()) throw Contradiction();
  if (++checks_ % 256 != 0) return;
  if (kernel_.graph().size() > kMostNodes) {
    throw Refusal("The goal grew past " + std::to_string(kMostNodes) +
                  " terms. Unroll fewer steps, or keep a function closed with :closed.");
  }
  if (budget_.is_spent()) {
    throw Refusal(
        "Time ran out while definitions and lemmas were being instantiated. Raise :timeout, or "
        "keep a function closed with :closed.");
  }
}

Id Builder::build(const Value& term, const Bindings& bindings) {
  if (term::is_variable(term)) {
    const auto id = kernel::lookup(bindings, term);
    if (!id) throw Refusal("The variable " + term.text() + " is not bound in a lemma or hint.");
    return *id;
  }
  if (term::is_quoted(term)) return constant(term[1]);
  if (term.car() == sym<"RETURN-LAST">()) return build(term[3], bindings);
  Key key{term.car(), {}};
  if (term.car() == sym<"IF">()) {
    const Id test = build(term[1], bindings);
    if (is_constant(test)) return build(term[node(test).head.is_nil() ? 3 : 2], bindings);
    key.args = {test, term[2] == term[1] ? test : build(term[2], bindings),
                build(term[3], bindings)};
    return apply(key);
  }
  for (const Value& arg : term.cdr().items()) key.args.push_back(build(arg, bindings));
  if (!term::is_lambda_call(term)) return apply(key);
  Bindings inner;
  for (const Value& formal : term.car()[1].items()) {
    inner.emplace_back(formal, key.args.at(inner.size()));
  }
  return build(term.car()[2], inner);
}

std::optional<Id> Builder::evaluate(const Key& key) {
  std::vector<Value> args;
  for (const Id arg : key.args) {
    if (!is_constant(arg)) return std::nullopt;
    args.push_back(node(arg).head);
  }
  // GCL 2.6.14 raises a ratio to the power 0 as "1/1", which is not EQUAL to 1. A lemma does
  // better.
  if (key.function == sym<"EXPT">() && args.at(1) == Value::integer(0)) return std::nullopt;
  const auto result = term::apply_primitive(key.function, args);
  if (!result) return std::nullopt;
  return kernel_.evaluate(key, *result);
}

Id Builder::revisit(const Key& key, Id known) {
  if (const auto call = call_by_key_.find(key); call != call_by_key_.end()) {
    const Id own = call->second->result;
    if (defining_ && own != *defining_ && call->second->closed && node(own).op == Op::kOther &&
        has_type(own, kernel::kT))
      attach(*defining_, own);
    Origin& first = call->second->origin;
    if (std::tie(origin_.level, origin_.generation) < std::tie(first.level, first.generation)) {
      first = origin_;
    }
  }
  if (is_constant(known)) return known;
  kernel_.retype(known);
  check_limits();
  return kernel_.settle(key).value_or(known);
}

Id Builder::apply(const Key& key) {
  check_limits();
  if (const auto known = kernel_.find(key)) return revisit(key, *known);
  if (const auto value = evaluate(key)) {
    return term::op_of(key.function) == Op::kOther ? record(key, *value, false) : *value;
  }
  if (const auto truth = kernel_.settle(key)) return *truth;
  if (simplifying_.insert(key).second) {
    const bool rewritten = std::ranges::any_of(
        theories_, [&](Theory* theory) { return theory->simplify(key) && kernel_.find(key); });
    simplifying_.erase(key);
    if (const auto result = kernel_.find(key)) {
      // If it was not rewritten, a lemma that was tried has mentioned the call and made its node.
      return rewritten ? record(key, *result, false) : *result;
    }
  }
  return record(key, kernel_.node(key), true);
}

Id Builder::record(const Key& key, Id result, bool closed) {
  Call& call = calls_.emplace_back(Call{key, result, closed, origin_});
  call_by_key_[key] = &call;
  calls_by_function_[key.function].push_back(&call);
  if (!is_constant(result)) {
    calls_by_result_[result].push_back(&call);
    if (is_live(result)) to_activate_.push_back(&call);
    for (Theory* theory : theories_) theory->classify(call);
  }
  return revisit(key, kernel_.find(key).value_or(result));
}

bool Builder::rewrite(const Source& source, const Bindings& bindings) {
  const auto equation = kernel::Equation::of(source.formula);
  for (int attempt = 0; equation && attempt < kMostRebuilds; ++attempt) {
    if (equation->hypothesis && !is_true(build(*equation->hypothesis, bindings))) return false;
    for (const Value& arg : equation->left.cdr().items()) build(arg, bindings);
    build(equation->right, bindings);
    if (kernel_.rewrite(source, bindings)) return true;
  }
  return false;
}

bool Builder::rewrite(std::string_view lemma, Named named) {
  const Source& source = world_.library_lemma(lemma);
  return rewrite(source, building::bind(source, named));
}

void Builder::add_reason(Reason reason) {
  const Id fact = kernel_.facts().back().node;
  const auto subject = reason.subject;
  reasons_.push_back(std::move(reason));
  check_limits();
  if (subject) {
    attach(*subject, fact);
  } else {
    make_live(fact);
  }
}

void Builder::attach(Id subject, Id dependent) {
  dependents_.emplace(subject, dependent);
  if (is_live(subject)) make_live(dependent);
}

void Builder::assume_literal(std::size_t index, const Value& term, bool truth) {
  for (int attempt = 0; attempt < kMostRebuilds; ++attempt) {
    build(term, kernel_.goal_variables());
    if (!kernel_.literal(index, term, truth)) continue;
    add_reason({nullptr, {}, std::nullopt, index});
    for (Theory* theory : theories_) theory->assumed();
    return;
  }
  throw Refusal("The goal's terms kept changing as they were built.");
}

bool Builder::assume(const Source& source, const Bindings& bindings, std::optional<Id> subject) {
  std::vector<Id> ids;
  for (const Value& variable : source.variables) {
    const auto id = kernel::lookup(bindings, variable);
    if (!id) return false;
    ids.push_back(*id);
  }
  if (!instances_.emplace(&source, std::move(ids)).second) return false;
  for (int attempt = 0; attempt < kMostRebuilds; ++attempt) {
    const Id fact = build(source.formula, source.is_claim() ? kernel_.goal_variables() : bindings);
    if (is_constant(fact) && is_true(fact)) return false;
    if (kernel_.fact(source, bindings)) {
      add_reason({&source, bindings, subject, 0});
      return true;
    }
  }
  return false;
}

bool Builder::assume(std::string_view lemma, Named named, std::optional<Id> subject) {
  const Source& source = world_.library_lemma(lemma);
  return assume(source, building::bind(source, named), subject);
}

void Builder::assume_definition(const Source& source, const Bindings& bindings, Id call) {
  defining_ = call;
  assume(source, bindings, call);
  defining_.reset();
}

void Builder::assume_type(const Source& source, const Bindings& bindings, Id subject) {
  if (source.formula.car() == sym<"IMPLIES">()) {
    const Id hypothesis = build(source.formula[1], bindings);
    if (!is_true(hypothesis)) {
      if (!is_constant(hypothesis)) {
        waiting_types_.emplace(subject, TypeFact{&source, bindings});
      }
      return;
    }
  }
  assume(source, bindings, subject);
}

void Builder::make_live(Id root) {
  live_.resize(kernel_.graph().size());
  std::vector<Id> stack{root};
  while (!stack.empty()) {
    const Id id = stack.back();
    stack.pop_back();
    if (live_[id]) continue;
    live_[id] = true;
    stack.insert(stack.end(), node(id).args.begin(), node(id).args.end());
    for (const Call* call : calls_giving(id)) to_activate_.push_back(call);
    const auto [first, last] = dependents_.equal_range(id);
    for (auto entry = first; entry != last; ++entry) stack.push_back(entry->second);
  }
}

void Builder::refresh_types() {
  const Id end = kernel_.graph().size();
  for (Id id = 0; id < end; ++id) {
    if (is_live(id)) kernel_.retype(id);
    check_limits();
    for (auto entry = waiting_types_.lower_bound(id);
         entry != waiting_types_.end() && entry->first == id;) {
      const TypeFact& waiting = entry->second;
      if (is_live(id) && is_true(build(waiting.source->formula[1], waiting.bindings))) {
        std::vector<Id> ids;
        for (const Value& variable : waiting.source->variables) {
          ids.push_back(kernel::lookup(waiting.bindings, variable).value_or(0));
        }
        instances_.erase({waiting.source, ids});
        assume(*waiting.source, waiting.bindings, id);
        entry = waiting_types_.erase(entry);
      } else {
        ++entry;
      }
    }
  }
}

void Builder::saturate() {
  refresh_types();
  do {
    while (!to_activate_.empty()) {
      const Call& call = *to_activate_.front();
      to_activate_.pop_front();
      const From from(*this, call.origin);
      for (Theory* theory : theories_) theory->activate(call);
      for (auto entry = waiting_types_.lower_bound(call.result);
           entry != waiting_types_.end() && entry->first == call.result; ++entry) {
        assume(*entry->second.source, entry->second.bindings, call.result);
      }
    }
    for (Theory* theory : theories_) theory->complete();
  } while (!to_activate_.empty());
}

void Builder::refine(const Round& round) {
  for (Theory* theory : theories_) {
    if (!round.leaders_only || theory->leads()) theory->refine(round);
  }
}

const std::vector<const Call*>& Builder::calls_of(const Value& function) const {
  const auto found = calls_by_function_.find(function);
  return found == calls_by_function_.end() ? no_calls() : found->second;
}

const std::vector<const Call*>& Builder::calls_giving(Id result) const {
  const auto found = calls_by_result_.find(result);
  return found == calls_by_result_.end() ? no_calls() : found->second;
}

std::vector<Id> Builder::live_nodes() const {
  std::vector<Id> ids;
  for (Id id = 0; id < live_.size(); ++id) {
    if (live_[id]) ids.push_back(id);
  }
  return ids;
}

}  // namespace smtlink::building
