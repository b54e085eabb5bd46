// Theorems that may or may not help: those of :try, and those that the search selects. The model
// picks the instances, a few in each round and in the theorems' order. A variable that no trigger
// binds, as in a quantifier's rule, ranges over the goal's own terms and the solutions of the
// theorem's comparisons.
#include <algorithm>

#include "building/loose_match.h"
#include "model/model.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using term::sym;

constexpr std::size_t kMostTriggerSets = 4;
constexpr std::size_t kMostUnbound = 2;
constexpr std::size_t kMostSimpleTerms = 9;
constexpr int kInstancesOfALemma = 4;
constexpr int kFirstInstances = 12;
constexpr int kInstancesInARound = 20;
constexpr int kEvaluationsInARound = 4000;

bool has(const std::vector<Value>& values, const Value& value) {
  return std::ranges::count(values, value) > 0;
}

class TriedLemmas : public Theory {
 public:
  explicit TriedLemmas(const Context& context)
      : builder_(context.builder), world_(builder_.world()) {
    for (const Value& name : context.options.tried) adopt(world_.theorem(name), context.rules);
  }

  [[nodiscard]] bool leads() const override { return true; }

  // An instance whose conclusion is all about the goal's own terms costs little, and is likely to
  // matter.
  void complete() override {
    if (std::exchange(begun_, true)) return;
    int room = kFirstInstances;
    const auto usable = [&](const Call& call) {
      return call.origin.generation == 0 &&
             (builder_.is_live(call.result) || builder_.is_constant(call.result));
    };
    for (const Lemma& lemma : lemmas_) {
      if (lemma.whole.empty()) continue;
      int own = kInstancesOfALemma;
      for (const LooseMatch& match :
           match_loosely(builder_, lemma.whole, usable, [](Id, Id) { return false; })) {
        const Builder::From from(builder_, next_generation(match.origin));
        if (own > 0 && room > 0 && builder_.assume(*lemma.source, match.bindings)) --own, --room;
      }
    }
  }

  void refine(const Round& round) override {
    if (lemmas_.empty()) return;
    room_ = kInstancesInARound;
    evaluations_ = kEvaluationsInARound;
    const int latest = round.model == nullptr ? 0 : round.effort == Effort::kBasic ? 1 : 3;
    // The goal's own terms come first, for every theorem.
    for (int generation = 0; generation <= latest && room_ == kInstancesInARound; ++generation) {
      for (const Lemma& lemma : lemmas_) {
        if (room_ > 0 && evaluations_ > 0) instantiate(lemma, round, generation);
      }
    }
  }

 private:
  struct Lemma {
    const Source* source;
    std::vector<std::vector<Value>> trigger_sets;
    std::vector<Value> comparisons;
    std::vector<Value>
        whole{};  // Triggers for every call of the user's functions in its conclusion.
  };

  // Nothing for a call that makes no trigger.
  std::optional<int> quality(const Value& function) {
    static const std::vector<Value> weak =
        on("IMPLIES IFF = /= EQL EQ FORCE CASE-SPLIT SYNP DOUBLE-REWRITE NATP POSP ZP ZIP FIX IFIX "
           "NFIX RFIX REALFIX RATIONALP UNARY-/ ABS MIN MAX NULL ATOM ENDP CONSP");
    if (term::op_of(function) != Op::kOther || has(weak, function)) return std::nullopt;
    return builder_.is_interpreted(function) || world_.function(function).predefined ? 0 : 1;
  }

  static std::vector<Value> unbound_in(const Value& term, const std::vector<Value>& triggers) {
    const std::vector<Value> bound =
        term::variables(Value::cons(sym<"LIST">(), Value::list(triggers)));
    std::vector<Value> variables = term::variables(term);
    std::erase_if(variables, [&](const Value& variable) { return has(bound, variable); });
    return variables;
  }

  std::vector<Value> covering(const Value& first, const std::vector<Value>& patterns) {
    std::vector<Value> triggers{first};
    for (;;) {
      const auto gain = [&](const Value& pattern) {
        const std::size_t more = unbound_in(pattern, triggers).size();
        return std::pair(more > 0 ? quality(pattern.car()).value_or(0) : -1, more);
      };
      const Value& best = *std::ranges::max_element(patterns, {}, gain);
      if (gain(best).second == 0) return triggers;
      triggers.push_back(best);
    }
  }

  void adopt(const Source& source, Rules& rules) {
    const Value formula = term::flatten(source.formula);
    const Value conclusion = formula.car() == sym<"IMPLIES">() ? formula[2] : formula;
    Lemma lemma{&source, {}, {}};
    std::vector<Value> patterns;
    for (const Value& part : {conclusion, formula}) {
      term::for_each_call(part, [&](const Value& call) {
        if (quality(call.car()) && !has(patterns, call)) patterns.push_back(call);
        const bool compares =
            call.car() == sym<"<">() || call.car() == sym<"EQUAL">() || call.car() == sym<"=">();
        if (compares && !has(lemma.comparisons, call)) lemma.comparisons.push_back(call);
      });
    }
    std::ranges::stable_sort(patterns, std::greater(),
                             [&](const Value& call) { return quality(call.car()); });
    for (const Value& pattern : patterns) {
      if (quality(pattern.car()) < quality(patterns[0].car()) ||
          lemma.trigger_sets.size() == kMostTriggerSets)
        break;
      const std::vector<Value> triggers = covering(pattern, patterns);
      const auto is_same = [&](const auto& others) {
        return std::ranges::is_permutation(others, triggers);
      };
      if (unbound_in(formula, triggers).size() > kMostUnbound ||
          std::ranges::any_of(lemma.trigger_sets, is_same))
        continue;
      lemma.trigger_sets.push_back(triggers);
    }
    term::for_each_call(conclusion, [&](const Value& call) {
      if (quality(call.car()) == 1 && !has(lemma.whole, call)) lemma.whole.push_back(call);
    });
    for (const Value& pattern : patterns) {
      if (!lemma.whole.empty() && !unbound_in(pattern, lemma.whole).empty())
        lemma.whole.push_back(pattern);
    }
    if (!unbound_in(formula, lemma.whole).empty()) lemma.whole.clear();
    const auto add_rule = [&](const Value& trigger, Use use) {
      rules.add({.lemma = "",
                 .triggers = {trigger},
                 .use = use,
                 .matching = Matching::kCalls,
                 .source = &source,
                 .rewritten_too = true});
    };
    if (const auto renaming = term::as_renaming(formula);
        renaming && quality(renaming->first.car()) == 1) {
      // A conjunction may give types, which only its own body shows.
      const bool is_conjunction = world_.function(renaming->first.car()).body[3] == term::quote({});
      add_rule(renaming->first, is_conjunction ? Use::kAlways : Use::kRewriteOrFact);
    }
    // A type is worth knowing before anything is built on the call.
    const Value& typed = conclusion[1];
    const bool is_type =
        has(on("REALP RATIONALP INTEGERP NATP POSP BOOLEANP ACL2-NUMBERP"), conclusion.car());
    if (is_type && has(patterns, typed) && unbound_in(formula, {typed}).empty() &&
        typed.length() == term::variables(typed).size() + 1) {
      add_rule(typed, Use::kType);
    }
    lemmas_.push_back(std::move(lemma));
  }

  // The goal's variables and witnesses, with their sums and products if COMBINED.
  std::vector<Id> simple_terms(bool combined) {
    std::vector<Id> terms;
    for (const Id id : builder_.live_nodes()) {
      const kernel::Node& node = builder_.node(id);
      const bool is_witness = node.op == Op::kOther && !builder_.is_interpreted(node.head) &&
                              world_.function(node.head).definition == nullptr &&
                              builder_.calls_giving(id)[0]->origin.generation == 0;
      if ((node.op == Op::kVariable || is_witness) && terms.size() < kMostSimpleTerms)
        terms.push_back(id);
    }
    const std::size_t count = terms.size();
    terms.insert(terms.end(), {builder_.number(0), builder_.number(1)});
    for (std::size_t i = 0; combined && i < count; ++i) {
      for (std::size_t j = 0; j < count + 2; ++j) {
        if (j == count) continue;
        terms.push_back(builder_.apply(
            {sym<"BINARY-+">(), {terms[i], builder_.apply({sym<"UNARY--">(), {terms[j]}})}}));
        if (j < i) continue;
        terms.push_back(builder_.apply({sym<"BINARY-+">(), {terms[j], terms[i]}}));
        if (j < count) terms.push_back(builder_.apply({sym<"BINARY-*">(), {terms[j], terms[i]}}));
      }
    }
    return terms;
  }

  // The values of the last unbound variable that make a comparison just true, or just false.
  std::vector<Bindings> solutions(const Lemma& lemma, const Bindings& bindings) {
    std::vector<Bindings> found;
    for (const Value& comparison : lemma.comparisons) {
      const Value gap = Value::list(
          {sym<"BINARY-+">(), comparison[1], Value::list({sym<"UNARY--">(), comparison[2]})});
      const auto is_unbound = [&](const Value& variable) {
        return !kernel::lookup(bindings, variable);
      };
      if (std::ranges::none_of(term::variables(gap), is_unbound)) continue;
      for (const int margin : {0, -1}) {
        if (margin != 0 && comparison.car() != sym<"<">()) continue;
        if (auto solved = solve_for(builder_, gap, builder_.number(margin), bindings, true))
          found.push_back(*solved);
      }
    }
    return found;
  }

  // Each completion of BINDINGS, and whether it is wanted even if the model does not decide it.
  std::vector<std::pair<Bindings, bool>> completions(const Lemma& lemma, const Bindings& bindings,
                                                     Effort effort) {
    std::vector<Value> unbound = lemma.source->variables;
    std::erase_if(unbound, [&](const Value& variable) {
      return kernel::lookup(bindings, variable).has_value();
    });
    if (unbound.empty()) return {{bindings, effort != Effort::kBasic}};
    std::vector<std::pair<Bindings, bool>> all;
    if (effort == Effort::kBasic) return all;
    for (const Id id : simple_terms(lemma.source->variables.size() - bindings.size() == 1)) {
      Bindings more = bindings;
      more.emplace_back(unbound[0], id);
      if (unbound.size() == 1) all.emplace_back(more, false);
      for (const Id second : unbound.size() == 2 ? simple_terms(false) : std::vector<Id>()) {
        all.emplace_back(more, false).first.emplace_back(unbound[1], second);
      }
    }
    for (Bindings& solved :
         unbound.size() == 1 ? solutions(lemma, bindings) : std::vector<Bindings>()) {
      all.emplace_back(std::move(solved), true);
    }
    return all;
  }

  void instantiate(const Lemma& lemma, const Round& round, int generation) {
    const Source& source = *lemma.source;
    const model::Model* model = round.model;
    const auto usable = [&](const Call& call) {
      if (call.origin.generation > generation) return false;
      return model != nullptr ? model->relevant(call)
                              : builder_.is_live(call.result) || builder_.is_constant(call.result);
    };
    const auto alike = [&](Id a, Id b) {
      return model != nullptr && model->value(a) && model->value(a) == model->value(b);
    };
    std::vector<LooseMatch> matches;
    // Authors keep their variables' names from one theorem to the next.
    const auto is_goals = [&](const Value& variable) {
      return kernel::lookup(builder_.kernel().goal_variables(), variable).has_value();
    };
    if (generation == 0 && std::ranges::all_of(source.variables, is_goals))
      matches.push_back({builder_.kernel().goal_variables(), {}});
    for (const std::vector<Value>& triggers : lemma.trigger_sets) {
      std::ranges::move(match_loosely(builder_, triggers, usable, alike),
                        std::back_inserter(matches));
    }
    int room = kInstancesOfALemma;
    for (const LooseMatch& match : matches) {
      if (match.origin.generation < generation) continue;
      const Builder::From from(builder_, next_generation(match.origin));
      for (const auto& [given, if_undecided] : completions(lemma, match.bindings, round.effort)) {
        Bindings bindings;
        for (const Value& variable : source.variables)
          bindings.emplace_back(variable, kernel::lookup(given, variable).value_or(0));
        if (--evaluations_ < 0) return;
        const bool wanted = model != nullptr ? model->violates(source, bindings, if_undecided)
                                             : match.bindings.size() >= bindings.size();
        if (!wanted || !builder_.assume(source, bindings)) continue;
        --room_;
        if (--room == 0) return;
      }
    }
  }

  Builder& builder_;
  World& world_;
  std::vector<Lemma> lemmas_;
  bool begun_ = false;
  int room_ = 0;
  int evaluations_ = 0;
};

}  // namespace

TheoryPointer tried_lemmas(const Context& context) {
  return std::make_unique<TriedLemmas>(context);
}

}  // namespace smtlink::theories
