// The user's own theorems: enabled type and linear rules, and whatever :lemmas names. Each becomes
// a rule of the inference engine, triggered by the calls that it mentions.
#include <algorithm>

#include "building/limits.h"
#include "term/pretty.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using term::sym;

constexpr int kLatestGeneration = 6;

// Calls that say how terms relate, and so are unlikely to stand in a goal as they do in a lemma.
bool is_connective(const Value& function) {
  static const std::unordered_set<Value> connectives = {
      sym<"IF">(),  sym<"NOT">(), sym<"IMPLIES">(), sym<"IFF">(),        sym<"EQUAL">(), sym<"=">(),
      sym<"EQL">(), sym<"EQ">(),  sym<"FORCE">(),   sym<"CASE-SPLIT">(), sym<"SYNP">()};
  return connectives.contains(function);
}

std::size_t count_unbound(const Value& pattern, const std::vector<Value>& bound) {
  return std::ranges::count_if(term::variables(pattern), [&](const Value& variable) {
    return std::ranges::find(bound, variable) == bound.end();
  });
}

class UserRules : public Theory {
 public:
  explicit UserRules(const Context& context)
      : builder_(context.builder), world_(builder_.world()), rules_(context.rules) {
    for (const Value& name : context.options.lemmas) {
      if (add_lemma(world_.theorem(name))) continue;
      throw Refusal("The lemma " + term::show_value(name) +
                    " has a variable that no call in it mentions, so matching cannot bind it. "
                    "Give an instance with :use instead.");
    }
    for (const Source* fact : context.options.facts) add_lemma(*fact);
  }

  void classify(const Call& call) override {
    const Value& name = call.key.function;
    if (loaded_.contains(name) || builder_.is_interpreted(name)) return;
    // Libraries have many rules about built-in functions, which mostly restate our own theories.
    if (world_.function(name).predefined && !call.closed) return;
    loaded_.insert(name);
    for (const StoredRule& rule : world_.rules(name)) {
      const bool inferred = rule.rule_class.is_keyword("INFERRED-TYPE");
      if (inferred && rules_.gives_type_of(name)) continue;
      const auto triggers = cover({rule.trigger}, *rule.source);
      if (triggers.empty()) continue;
      if (rule.rule_class.is_keyword("LINEAR") || triggers.size() > 1) {
        add_with_followers(*rule.source, triggers);
      } else {
        const int generation = inferred ? Rule::kAnyGeneration : kLatestGeneration;
        rules_.add(Rule{"", triggers, Use::kType, nullptr, Effort::kBasic, generation,
                        Matching::kCalls, rule.source, !inferred});
      }
    }
  }

  void refine(const Round& round) override {
    if (round.effort != Effort::kLastResort || round.model == nullptr) return;
    for (const Call& call : builder_.calls()) {
      const Value& name = call.key.function;
      if (is_connective(name) || !builder_.is_live(call.result) || !loaded_.insert(name).second)
        continue;
      for (const StoredRule& rule : world_.rules(name)) {
        const auto triggers = cover({rule.trigger}, *rule.source);
        if (triggers.size() != 1 || rule.rule_class.is_keyword("INFERRED-TYPE")) continue;
        rules_.add(Rule{"", triggers, Use::kIfViolated, nullptr, Effort::kLastResort, 0,
                        Matching::kCalls, rule.source, true});
      }
    }
  }

 private:
  // At once on the goal's own terms, and on the terms that instances bring as models demand.
  void add_with_followers(const Source& source, const std::vector<Value>& triggers) {
    const auto add = [&](Use use, Effort effort, int generation, Matching matching) {
      rules_.add(Rule{"", triggers, use, nullptr, effort, generation, matching, &source, true});
    };
    add(Use::kAlways, Effort::kBasic, 0, Matching::kCalls);
    add(Use::kIfViolated, Effort::kBasic, kLatestGeneration, Matching::kCalls);
    add(Use::kIfUndecided, Effort::kNewTerms, kLatestGeneration, Matching::kArithmetic);
  }

  // The user's functions make the best triggers, then other opaque ones, then arithmetic.
  int rank(const Value& function) {
    if (term::op_of(function) != Op::kOther) return function == sym<"BINARY-*">() ? 2 : 3;
    return world_.function(function).predefined ? 1 : 0;
  }

  // The calls in the formula, by rank. Within one, the conclusion's come first.
  std::vector<Value> patterns_in(const Source& source) {
    std::vector<Value> patterns;
    const Value formula = term::flatten(source.formula);
    const auto collect = [&](const Value& call) {
      if (!is_connective(call.car()) && std::ranges::find(patterns, call) == patterns.end()) {
        patterns.push_back(call);
      }
    };
    if (formula.car() == sym<"IMPLIES">()) term::for_each_call(formula[2], collect);
    term::for_each_call(formula, collect);
    std::ranges::stable_sort(patterns, {}, [&](const Value& call) { return rank(call.car()); });
    return patterns;
  }

  // Extends TRIGGERS until they bind every variable. Empty if that cannot be done.
  std::vector<Value> cover(std::vector<Value> triggers, const Source& source) {
    for (;;) {
      const std::vector<Value> bound =
          term::variables(Value::cons(sym<"LIST">(), Value::list(triggers)));
      if (count_unbound(source.formula, bound) == 0) return triggers;
      std::optional<Value> best;
      for (const Value& pattern : patterns_in(source)) {
        if (best && rank(pattern.car()) > rank(best->car())) break;
        if (count_unbound(pattern, bound) > (best ? count_unbound(*best, bound) : 0))
          best = pattern;
      }
      if (!best) return {};
      triggers.push_back(*best);
    }
  }

  // False if matching cannot bind its variables.
  bool add_lemma(const Source& source) {
    if (source.variables.empty()) {
      builder_.assume(source, {});
      return true;
    }
    const std::vector<Value> patterns = patterns_in(source);
    bool added = false;
    for (const Value& pattern : patterns) {
      if (rank(pattern.car()) > rank(patterns[0].car())) break;
      if (count_unbound(pattern, {}) < source.variables.size()) continue;
      add_with_followers(source, {pattern});
      added = true;
    }
    if (added) return true;
    const std::vector<Value> triggers = cover({}, source);
    if (!triggers.empty()) add_with_followers(source, triggers);
    return !triggers.empty();
  }

  Builder& builder_;
  World& world_;
  Rules& rules_;
  std::unordered_set<Value> loaded_;
};

}  // namespace

TheoryPointer user_rules(const Context& context) { return std::make_unique<UserRules>(context); }

}  // namespace smtlink::theories
