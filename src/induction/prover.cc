// The clauses here are those that books/induction/check.lisp makes, literal for literal.
#include "induction/prover.h"

#include "tuning/tuning.h"

namespace smtlink::induction {
namespace {

constexpr int kVersionWithLemmas = 3;
// The planner opens three levels more than it is asked to.
constexpr int kFewLevels = -1;
constexpr int kLatestStart = 16;
// The first scheme is usually the right one, so the others get this part of its allowance.
constexpr int kLaterSchemePart = 4;

Value lambda_instance(const Value& term, const Terms& variables, const Terms& arguments) {
  return Value::cons(call<"LAMBDA">(Value::list(variables), term), Value::list(arguments));
}

Terms with_first(const Value& first, Terms rest) {
  rest.insert(rest.begin(), first);
  return rest;
}

// A claim that starts at some step needs the steps before it unrolled.
int levels_for(const Terms& hypotheses) {
  int levels = kFewLevels;
  for (const Value& hypothesis : hypotheses) {
    const Value comparison = hypothesis.car() == sym<"NOT">() ? hypothesis[1] : hypothesis;
    const Value& bound = comparison[comparison == hypothesis ? 1 : 2];
    if (comparison.car() != sym<"<">() || !term::is_quoted(bound) || !bound[1].is_integer())
      continue;
    if (bound[1].real() <= kLatestStart)
      levels = std::max(levels, static_cast<int>(bound[1].real().get_d()) - 1);
  }
  return levels;
}

}  // namespace

struct Prover::Induction {
  const Scheme& scheme;
  const Terms& hypotheses;
  const Value& claim;
  Value term;
  Terms variables;
  Value measure;
  Terms uses{};
  bool measure_failed = false;
};

Prover::Prover(const building::Options& options, const planner::Tools& tools, Unfolder& unfolder)
    : options_(options), tools_(tools), unfolder_(unfolder) {}

void Prover::begin_turn(Budget budget) {
  turn_ = budget;
  const Work work = budget.left();
  if (allowance == 0)
    allowance = std::max(work / tuning::kSubgoalPart, std::min(work / 4, tuning::kShortSubgoal));
}

void Prover::check_budget() const {
  if (turn_.is_spent()) throw OutOfWork();
}

// A variable that the match leaves free is the goal's own.
std::vector<building::Instance> Prover::instances_for(const Value& goal) {
  std::vector<building::Instance> instances;
  const Terms variables = variables_of({goal});
  const Terms calls = subterms(goal, is_call);
  for (const Lemma& lemma : lemmas_) {
    if (!lemma.in_use) continue;
    const kernel::Source& source = *lemma.source;
    const auto instantiate = [&](const Substitution& substitution) {
      const Terms terms = replaced(source.variables, substitution);
      if (is_about(conjunction(terms), variables)) instances.push_back({&source, terms});
    };
    instantiate({});
    if (!lemma.inductive) continue;
    const Value claim =
        source.formula.car() == sym<"IMPLIES">() ? source.formula[2] : source.formula;
    const Terms patterns = unfolder_.recurrences(claim);
    const std::function<void(std::size_t, const Substitution&)> extend =
        [&](std::size_t i, const Substitution& so_far) {
          if (i == patterns.size()) return instantiate(so_far);
          bool matched = false;
          for (const Value& target : calls) {
            Substitution more = so_far;
            if (instances.size() > tuning::kMostInstances || !match(patterns[i], target, more))
              continue;
            matched = true;
            extend(i + 1, more);
          }
          if (!matched) extend(i + 1, so_far);
        };
    extend(0, {});
  }
  return instances;
}

Answer Prover::run(const Value& literals, const Value& goal, building::Options options) {
  const Value attempt = Value::list({literals, Value::list(options.claims),
                                     Value::list(options.opened), Value::integer(options.levels),
                                     Value::integer(static_cast<std::int64_t>(lemmas_.size()))});
  if (const auto failure = failures_.find(attempt);
      failure != failures_.end() && failure->second >= allowance) {
    ran_short = ran_short || failure->second != kEndless;
    return {.out_of_work = failure->second != kEndless};
  }
  check_budget();
  options.explain = false;
  for (const Lemma& lemma : lemmas_) {
    if (lemma.inductive) options.facts.push_back(lemma.source);
  }
  options.instances = instances_for(goal);
  // A short goal may overrun the turn. Otherwise short turns could cut it off every time.
  const Work work = std::min(allowance, std::max(turn_.left(), tuning::kShortSubgoal));
  Answer answer = planner::attempt({literals, std::move(options), work}, tools_);
  // A goal that the end of the turn cut short has not failed.
  if (answer.out_of_work && (work < allowance || Budget::is_aborted())) throw OutOfWork();
  ran_short = ran_short || answer.out_of_work;
  if (!answer.decided()) failures_[attempt] = answer.out_of_work ? allowance : kEndless;
  return answer;
}

Answer Prover::decide_clause(const Terms& clause, const Terms& opened, int levels) {
  const Value key = literals_of(clause);
  if (const auto found = known_.find(key); found != known_.end()) return found->second;
  building::Options options = options_;
  options.claims.clear();
  options.opened = opened;
  options.levels = levels;
  Answer answer = run(key, conjunction(clause), options);
  if (answer.decided()) known_.emplace(key, answer);
  return answer;
}

Answer Prover::decide(const Terms& hypotheses, const Value& claim) {
  Terms clause;
  for (const Value& hypothesis : hypotheses) clause.push_back(call<"NOT">(hypothesis));
  clause.push_back(claim);
  // A step says which lists go on, so what is known of them can be opened at once.
  const Terms opened =
      selected(unfolder_.recurrences(conjunction(hypotheses)), [&](const Value& each) {
        const Value list = unfolder_.measured(each)[0];
        return contains(hypotheses, each) &&
               mentions(conjunction(hypotheses),
                        {call<"ENDP">(list), call<"CONSP">(list), call<"ATOM">(list)});
      });
  return decide_clause(clause, opened, kFewLevels);
}

Value Prover::evidence(const Answer& answer, Terms& uses) const {
  for (const Value& source : answer.plan[0].items()) {
    if (source.car().is_keyword("LEMMA") || contains(options_.tried, source[1]))
      add(uses, source[1]);
  }
  return Value::list({answer.plan, answer.certificate});
}

std::optional<Value> Prover::prove_case(Induction& induction, const Branch& branch,
                                        const Terms& tests) {
  Terms clause = tests;
  clause.push_back(induction.term);
  std::vector<std::pair<Value, Value>> steps;
  Terms assumed;
  for (const Substitution& descent : descents(tools_.world, induction.scheme, branch)) {
    const Terms arguments = replaced(induction.variables, descent);
    const Value& measure = induction.measure;
    const Value less = call<"<">(lambda_instance(measure, induction.variables, arguments), measure);
    Terms decrease = tests;
    decrease.push_back(
        conjunction({call<"INTEGERP">(measure), call<"<">(constant(0), measure), less}));
    const Answer smaller = decide_clause(decrease, unfolder_.recurrences(measure), kFewLevels);
    induction.measure_failed = !smaller.proved();
    if (induction.measure_failed) return std::nullopt;
    steps.emplace_back(Value::list(arguments), evidence(smaller, induction.uses));
    clause = with_first(
        call<"NOT">(lambda_instance(induction.term, induction.variables, arguments)), clause);
    assumed.push_back(replaced(induction.term, descent));
  }
  const Terms moving = changing_variables(tools_.world, induction.scheme);
  const Terms below = unfolder_.recurrences(unfolder_.simplified(conjunction(assumed)));
  const Terms opened = selected(unfolder_.recurrences(induction.term), [&](const Value& each) {
    return mentions(conjunction(unfolder_.measured(each)), moving) &&
           !contains(below, unfolder_.simplified(each));
  });
  const int levels = levels_for(induction.hypotheses);
  Answer answer = decide_clause(clause, opened, levels);
  const Terms here = joined(branch.conditions(), induction.hypotheses);
  if (!answer.proved() && !answer.refuted() && nest && assumed.empty()) {
    const Nesting no_further(*this, false);
    if (prove_lemma(here, induction.claim)) answer = decide_clause(clause, {}, levels);
  }
  if (!answer.proved()) {
    stuck_ = implication(joined(here, assumed), induction.claim);
    return std::nullopt;
  }
  Value proof = Value::cons(Value::keyword("PLAN"), evidence(answer, induction.uses));
  for (std::size_t i = steps.size(); i-- > 0;) {
    proof = Value::list({Value::keyword("SMALLER"), steps[i].first, steps[i].second, proof});
  }
  return proof;
}

std::optional<Value> Prover::prove_cases(Induction& induction, std::span<const Branch> branches,
                                         const Terms& tests) {
  const std::size_t depth = tests.size();
  if (branches[0].tests.size() == depth) return prove_case(induction, branches[0], tests);
  const Value& test = branches[0].tests[depth].first;
  const auto middle = static_cast<std::size_t>(std::ranges::count_if(
      branches, [&](const Branch& each) { return each.tests[depth].second; }));
  const auto yes =
      prove_cases(induction, branches.first(middle), with_first(call<"NOT">(test), tests));
  if (!yes) return std::nullopt;
  const auto no = prove_cases(induction, branches.subspan(middle), with_first(test, tests));
  if (!no) return std::nullopt;
  return Value::list({Value::keyword("CASES"), test, *yes, *no});
}

Terms Prover::measures(const Scheme& scheme) {
  const Value& first = scheme.calls[0];
  const building::Function& function = tools_.world.function(first.car());
  if (!function.recursive) return {first[1]};
  Terms found;
  if (function.measure.car() != sym<"ACL2-COUNT">()) {
    found.push_back(
        term::substitute(term::flatten(function.measure), function.formals, first.cdr().items()));
  }
  for (const Value& argument : unfolder_.measured(first)) {
    if (!walks_list(scheme, argument)) add(found, argument);
    add_all(found,
            {call<"LEN">(argument), Value::list({term::library_symbol("CONS-COUNT"), argument}),
             call<"ACL2-COUNT">(argument)});
  }
  return found;
}

void Prover::add_lemma(const Value& term, const Value& measure, const Value& proof,
                       const Terms& uses) {
  const Value mark = Value::list({Value::string("a lemma that Smtlink proved"), Value()});
  lemmas_.push_back({&tools_.world.keep(kernel::Source::lemma(term, mark)),
                     Value::list({term, Value::list(variables_of({term})), measure, proof}), uses});
}

void Prover::keep(const Terms& hypotheses, const Value& claim) {
  const Value term = implication(hypotheses, claim);
  const auto found = known_.find(literals_of({term}));
  if (found == known_.end() || !found->second.proved()) return;
  Terms uses;
  const Value proof = Value::cons(Value::keyword("PLAN"), evidence(found->second, uses));
  add_lemma(term, constant(0), proof, uses);
  lemmas_.back().inductive = false;
}

bool Prover::prove_by(const Scheme& scheme, const Terms& hypotheses, const Value& claim) {
  const Value term = implication(hypotheses, claim);
  for (const Value& measure : measures(scheme)) {
    Induction induction{scheme, hypotheses, claim, term, variables_of({term}), measure};
    if (const auto proof = prove_cases(induction, scheme.branches, {})) {
      add_lemma(term, measure, *proof, induction.uses);
      return true;
    }
    if (!induction.measure_failed) break;
  }
  return false;
}

bool Prover::prove_lemma(const Terms& hypotheses, const Value& claim) {
  const Value term = implication(hypotheses, claim);
  if (std::ranges::any_of(lemmas_,
                          [&](const Lemma& lemma) { return lemma.source->formula == term; }))
    return true;
  int part = 1;
  const bool proved = std::ranges::any_of(
      schemes_for(tools_.world, unfolder_, hypotheses, claim), [&](const Scheme& scheme) {
        const Allowing allowing(*this, allowance / std::exchange(part, kLaterSchemePart));
        return prove_by(scheme, hypotheses, claim);
      });
  for (Lemma& lemma : lemmas_) lemma.in_use = lemma.inductive;
  return proved;
}

Answer Prover::finish(const Value& literals, const Value& goal) {
  building::Options options = options_;
  options.levels = kFewLevels;
  for (const Lemma& lemma : lemmas_) {
    const Value& formula = lemma.source->formula;
    if (lemma.inductive && formula.car() == sym<"IMPLIES">())
      options.levels = std::max(options.levels, levels_for(conjuncts(formula[1])));
  }
  Answer answer = run(literals, goal, options);
  if (!answer.proved()) return answer;
  Terms needed;
  evidence(answer, needed);
  Terms entries;
  used_.clear();
  for (std::size_t i = lemmas_.size(); i-- > 0;) {
    if (!contains(needed, lemmas_[i].source->formula)) continue;
    add_all(needed, lemmas_[i].uses);
    entries = with_first(lemmas_[i].entry, entries);
    if (lemmas_[i].inductive) used_ = with_first(lemmas_[i].source->formula, used_);
  }
  answer.needed =
      selected(options_.tried, [&](const Value& name) { return contains(needed, name); });
  answer.certificate =
      Value::list({Value::integer(kVersionWithLemmas), Value::list(entries), answer.certificate});
  return answer;
}

}  // namespace smtlink::induction
