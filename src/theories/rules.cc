#include "theories/rules.h"

#include <algorithm>

#include "building/limits.h"
#include "model/model.h"
#include "tuning/tuning.h"
#include "wire/text.h"

namespace smtlink::theories {
namespace {

constexpr std::size_t kMostMatches = 5000;

bool needs_model(Use use) { return use == Use::kIfViolated || use == Use::kIfUndecided; }
bool rewrites(Use use) { return use == Use::kRewrite || use == Use::kRewriteOrFact; }

}  // namespace

Id Match::operator[](std::string_view name) const {
  for (const auto& [variable, id] : bindings) {
    if (variable.text() == name) return id;
  }
  throw Refusal("A built-in rule has no variable " + std::string(name) + ".");
}

std::vector<Value> on(std::string_view patterns) {
  return wire::parse("(" + std::string(patterns) + ")").items();
}

void Rules::index(const Rule& rule) {
  if (rule.triggers.size() > 1 || needs_model(rule.use)) {
    scanned_.push_back(&rule);
  } else {
    by_function_[rule.triggers[0].car()].push_back(&rule);
  }
}

void Rules::add(const std::vector<Rule>& rules) {
  for (const Rule& rule : rules) index(rule);
}

void Rules::add(Rule rule) { index(owned_.emplace_back(std::move(rule))); }

const std::vector<const Rule*>& Rules::rules_for(const Value& function) const {
  static const std::vector<const Rule*> none;
  const auto found = by_function_.find(function);
  return found == by_function_.end() ? none : found->second;
}

bool Rules::gives_type_of(const Value& function) const {
  return std::ranges::any_of(rules_for(function), [](const Rule* rule) {
    return rule->use == Use::kType && rule->source == nullptr;
  });
}

const Source& Rules::source_of(const Rule& rule) {
  return rule.source != nullptr ? *rule.source : builder_.world().library_lemma(rule.lemma);
}

// Applies the filter, and renames a table's variables to the lemma's.
bool Rules::accept(const Rule& rule, Bindings& bindings) {
  const Match match{builder_, bindings};
  if (rule.filter != nullptr && !rule.filter(match)) return false;
  if (rule.lemma.empty()) return true;
  Bindings renamed;
  for (const Value& variable : source_of(rule).variables) {
    renamed.emplace_back(variable, match[variable.text()]);
  }
  bindings = std::move(renamed);
  return true;
}

std::vector<Bindings> Rules::matches(const Rule& rule, const Key& key) {
  std::vector<Bindings> accepted;
  for (Bindings& bindings :
       match_arguments(builder_, rule.triggers[0], key.args, {}, rule.matching)) {
    if (accept(rule, bindings)) accepted.push_back(std::move(bindings));
  }
  return accepted;
}

bool Rules::simplify(const Key& key) {
  for (const Rule* rule : std::vector(rules_for(key.function))) {
    if (!rewrites(rule->use)) continue;
    for (const Bindings& bindings : matches(*rule, key)) {
      if (builder_.rewrite(source_of(*rule), bindings) && builder_.kernel().find(key)) return true;
    }
  }
  return false;
}

void Rules::classify(const Call& call) {
  for (const Rule* rule : std::vector(rules_for(call.key.function))) {
    if (rule->use != Use::kType || call.origin.generation > rule->generation) continue;
    if (!call.closed && !rule->rewritten_too) continue;
    Origin origin = call.origin;
    // A recursive recogniser that only a type rule mentions is seldom worth opening.
    origin.level += 3;
    ++origin.generation;
    const Builder::From from(builder_, origin);
    for (const Bindings& bindings : matches(*rule, call.key)) {
      builder_.assume_type(source_of(*rule), bindings, call.result);
    }
  }
}

bool Rules::instantiate(const Rule& rule, const Instance& instance) {
  Origin origin = instance.origin;
  if (!rewrites(rule.use)) ++origin.generation;
  const Builder::From from(builder_, origin);
  return builder_.assume(source_of(rule), instance.bindings, instance.subject);
}

void Rules::activate(const Call& call) {
  for (const Rule* rule : std::vector(rules_for(call.key.function))) {
    if (rule->use != Use::kAlways && rule->use != Use::kRewriteOrFact) continue;
    if (call.origin.generation > rule->generation) continue;
    if (!call.closed && !rule->rewritten_too) continue;
    for (Bindings& bindings : matches(*rule, call.key)) {
      instantiate(*rule, {std::move(bindings), call.origin, call.result});
    }
  }
}

std::vector<Rules::Instance> Rules::instances(const Rule& rule, const model::Model* model) {
  std::vector<Instance> partial{{{}, {}, 0}};
  for (const Value& trigger : rule.triggers) {
    std::vector<Instance> extended;
    for (const Call* call : std::vector(builder_.calls_of(trigger.car()))) {
      if (extended.size() > kMostMatches) break;
      if (call->origin.generation > rule.generation) continue;
      const bool present = builder_.is_live(call->result) || builder_.is_constant(call->result);
      if (model != nullptr ? !model->relevant(*call) : !present) continue;
      for (const Instance& some : partial) {
        const Origin& later =
            some.origin.generation > call->origin.generation ? some.origin : call->origin;
        const bool first = &trigger == rule.triggers.data() || builder_.is_constant(some.subject);
        for (Bindings& bindings :
             match_arguments(builder_, trigger, call->key.args, some.bindings, rule.matching)) {
          extended.push_back({std::move(bindings), later, first ? call->result : some.subject});
        }
      }
    }
    partial = std::move(extended);
    if (partial.empty()) break;
  }
  std::vector<Instance> accepted;
  for (Instance& instance : partial) {
    if (!builder_.is_constant(instance.subject) && accept(rule, instance.bindings)) {
      accepted.push_back(std::move(instance));
    }
  }
  return accepted;
}

void Rules::complete() {
  for (const Rule* rule : std::vector(scanned_)) {
    if (needs_model(rule->use)) continue;
    for (const Instance& instance : instances(*rule, nullptr)) instantiate(*rule, instance);
  }
}

void Rules::refine(const Round& round) {
  for (const Rule* rule : std::vector(scanned_)) {
    if (!needs_model(rule->use) || rule->effort > round.effort) continue;
    int room = round.model != nullptr ? tuning::kMostInstances : tuning::kBlindInstances;
    for (const Instance& instance : instances(*rule, round.model)) {
      const bool wanted = round.model != nullptr
                              ? round.model->violates(source_of(*rule), instance.bindings,
                                                      rule->use == Use::kIfUndecided)
                              : instance.origin.generation == 0;
      if (wanted && instantiate(*rule, instance) && --room == 0) break;
    }
  }
}

}  // namespace smtlink::theories
