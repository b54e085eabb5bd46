// The clauses here are those that books/induction/check.lisp makes, literal for literal.
#include "induction/prover.h"

#include "induction/lemmas/rewriter.h"
#include "induction/terms/measure.h"
#include "tuning/tuning.h"

namespace smtlink::induction {
namespace {

constexpr int kVersionWithLemmas = 3;
constexpr int kVersionWithOrdinals = 4;
// For a case that rewriting leaves open, while there are lemmas to try and once there are none.
constexpr Work kStuckCase = 30_units;
constexpr Work kLastTryAtACase = 300_units;
// The planner opens three levels more than it is asked to.
constexpr int kFewLevels = -1;
constexpr int kLatestStart = 16;
// The first scheme is usually the right one, so the others get this part of its allowance.
constexpr int kLaterSchemePart = 4;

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
std::vector<building::Instance> Prover::instances_for(const Value& goal, bool with_equations) {
  std::vector<building::Instance> instances;
  const Terms variables = variables_of({goal});
  const Terms calls = subterms(goal, is_call);
  for (const Lemma& lemma : lemmas_) {
    if (!lemma.in_use || (!with_equations && as_rule(*lemma.source))) continue;
    const kernel::Source& source = *lemma.source;
    const auto instantiate = [&](const Substitution& substitution) {
      const Terms terms = replaced(source.variables, substitution);
      if (is_about(conjunction(terms), variables)) instances.push_back({&source, terms});
    };
    instantiate({});
    if (!lemma.is_general) continue;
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

Answer Prover::run(const Value& literals, const Value& goal, building::Options options,
                   const Lesson& lesson) {
  const Value attempt =
      Value::list({literals, Value::list(options.claims), Value::list(options.opened),
                   Value::integer(options.levels), Value::integer(std::ssize(lemmas_)),
                   Value::integer(std::ssize(lesson.instances)), Value::boolean(lesson.is_alone)});
  if (const auto failure = failures_.find(attempt);
      failure != failures_.end() && failure->second >= allowance) {
    ran_short = ran_short || failure->second != kEndless;
    return {.out_of_work = failure->second != kEndless};
  }
  check_budget();
  options.explain = false;
  if (unrolls) options.undriven.clear();
  for (const kernel::Source* lemma : general_lemmas()) {
    if (!lesson.is_alone || !as_rule(*lemma)) options.facts.push_back(lemma);
  }
  options.instances = lesson.instances;
  std::ranges::move(instances_for(goal, !lesson.is_alone), std::back_inserter(options.instances));
  // A short goal may overrun the turn. Otherwise short turns could cut it off every time.
  const Work work = std::min(allowance, std::max(turn_.left(), tuning::kShortSubgoal));
  Answer answer = planner::attempt({literals, std::move(options), work}, tools_);
  // A goal that the end of the turn cut short has not failed.
  if (answer.out_of_work && (work < allowance || Budget::is_aborted())) throw OutOfWork();
  ran_short = ran_short || answer.out_of_work;
  if (!answer.decided()) failures_[attempt] = answer.out_of_work ? allowance : kEndless;
  return answer;
}

Answer Prover::decide_clause(const Terms& clause, const Terms& opened, int levels,
                             const Lesson& lesson) {
  const Value key = literals_of(clause);
  if (const auto found = known_.find(key); found != known_.end()) return found->second;
  building::Options options = options_;
  options.claims.clear();
  options.opened = opened;
  options.levels = levels;
  Answer answer = run(key, conjunction(clause), options, lesson);
  if (answer.decided()) known_.emplace(key, answer);
  return answer;
}

Answer Prover::decide(const Terms& hypotheses, const Value& claim, const Terms& lists) {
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
  const Terms walking =
      selected(lists.empty() ? Terms() : unfolder_.recurrences(conjunction(clause)),
               [&](const Value& each) { return contains(lists, unfolder_.measured(each)[0]); });
  return decide_clause(clause, joined(opened, walking), kFewLevels);
}

Value Prover::evidence(const Answer& answer, Terms& uses) const {
  for (const Value& source : answer.plan[0].items()) {
    if (source.car().is_keyword("LEMMA") || contains(options_.tried, source[1]))
      add(uses, source[1]);
  }
  return Value::list({answer.plan, answer.certificate});
}

Answer Prover::tutored(const Case& stuck, const std::function<Answer(const Lesson&)>& attempt) {
  if (tutor == nullptr) return attempt({stuck.descents});
  for (;;) {
    Lesson lesson = tutor->study(stuck);
    Answer answer;
    {
      const Forgetting apart(*this, false);
      const Allowing briefly(*this,
                             std::min(allowance, lesson.suffices ? kLastTryAtACase : kStuckCase));
      lesson.is_alone = true;
      answer = attempt(lesson);
    }
    if (answer.decided()) return answer;
    if (tutor->discover(stuck)) continue;
    if (!lesson.suffices && allowance <= tuning::kQuickInduction) return answer;
    const Allowing longer(
        *this, std::min(allowance, std::max(kLastTryAtACase, allowance / tuning::kPatientSubgoal)));
    lesson.is_alone = false;
    return attempt(lesson);
  }
}

Answer Prover::decide_with_help(const Terms& hypotheses, const Value& claim) {
  return tutored({hypotheses, claim}, [&](const Lesson& lesson) {
    return decide_clause({implication(hypotheses, claim)}, {}, kFewLevels, lesson);
  });
}

// A recursion through a helper may end only by what ACL2 proved when it admitted the function.
Answer Prover::decide_decrease(const Induction& induction, const Terms& tests,
                               const Terms& arguments) {
  Terms clause = tests;
  clause.push_back(decrease_of(induction.measure, induction.variables, arguments));
  const Terms opened = unfolder_.recurrences(conjunction(parts_of(induction.measure)));
  const Value& first = induction.scheme.calls[0];
  const building::Function& function = tools_.world.function(first.car());
  const Terms smaller =
      replaced(variables_of(parts_of(induction.measure)), paired(induction.variables, arguments));
  const bool is_plain = unfolder_.recurrences(unfolder_.simplified(conjunction(smaller))).empty();
  Answer answer = is_plain ? decide_clause(clause, opened, kFewLevels) : Answer();
  if (answer.decided() || !function.recursive) return answer;
  Lesson lesson;
  if (const kernel::Source* theorem = tools_.world.termination(first.car())) {
    const Terms terms = replaced(theorem->variables, paired(function.formals, first.cdr().items()));
    if (is_about(conjunction(terms), induction.variables))
      lesson.instances.push_back({theorem, terms});
  }
  return decide_clause(clause, {}, kFewLevels, lesson);
}

std::optional<Value> Prover::prove_case(Induction& induction, const Branch& branch,
                                        const Terms& tests) {
  const Terms moving = changing_variables(tools_.world, induction.scheme);
  const Terms here = joined(branch.conditions(), induction.hypotheses);
  const int levels = levels_for(induction.hypotheses);
  Terms clause;
  Terms assumed;
  std::vector<std::pair<Value, Answer>> steps;
  const auto attempt = [&](const Lesson& lesson) {
    clause = tests;
    clause.push_back(induction.term);
    assumed.clear();
    steps.clear();
    for (const Substitution& descent : lesson.descents) {
      const Terms arguments = replaced(induction.variables, descent);
      steps.emplace_back(Value::list(arguments), decide_decrease(induction, tests, arguments));
      clause = with_first(
          call<"NOT">(lambda_instance(induction.term, induction.variables, arguments)), clause);
      assumed.push_back(replaced(induction.term, descent));
      if (!steps.back().second.proved()) return Answer();
    }
    const Terms below = unfolder_.recurrences(unfolder_.simplified(conjunction(assumed)));
    const Terms opened = selected(unfolder_.recurrences(induction.term), [&](const Value& each) {
      const Terms measured = unfolder_.measured(each);
      const bool is_on_a_call =
          tutor != nullptr && !unfolder_.recurrences(conjunction(measured)).empty();
      return mentions(conjunction(measured), moving) && !is_on_a_call &&
             !unfolder_.is_of_record(each) && !contains(below, unfolder_.simplified(each));
    });
    return decide_clause(clause, lesson.is_alone ? Terms() : opened, levels, lesson);
  };
  const Case stuck{induction.hypotheses, induction.claim, branch.conditions(),
                   descents(tools_.world, induction.scheme, branch),
                   variables_of(parts_of(induction.measure))};
  induction.measure_failed = !std::ranges::all_of(stuck.descents, [&](const Substitution& descent) {
    return decide_decrease(induction, tests, replaced(induction.variables, descent)).proved();
  });
  if (induction.measure_failed) return std::nullopt;
  Answer answer = tutored(stuck, attempt);
  if (!answer.decided() && nest && assumed.empty()) {
    const Nesting no_further(*this, false);
    if (prove_lemma(here, induction.claim)) answer = decide_clause(clause, {}, levels);
  }
  if (!answer.proved()) {
    stuck_ = implication(joined(here, assumed), induction.claim);
    return std::nullopt;
  }
  Value proof = Value::cons(Value::keyword("PLAN"), evidence(answer, induction.uses));
  for (std::size_t i = steps.size(); i-- > 0;) {
    proof = Value::list({Value::keyword("SMALLER"), steps[i].first,
                         evidence(steps[i].second, induction.uses), proof});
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
  lemmas_.back().is_general = false;
}

bool Prover::prove_by(const Scheme& scheme, const Terms& hypotheses, const Value& claim) {
  const Value term = implication(hypotheses, claim);
  for (const Value& measure : measures_for(tools_.world, unfolder_, scheme)) {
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
  if (std::ranges::any_of(lemmas_, [&](const Lemma& lemma) {
        return lemma.source->formula == term && lemma.is_general && !lemma.is_retired;
      }))
    return true;
  int part = 1;
  const bool proved = std::ranges::any_of(
      schemes_for(tools_.world, unfolder_, hypotheses, claim), [&](const Scheme& scheme) {
        const Allowing allowing(
            *this, allowance / std::exchange(part, tutor != nullptr ? 1 : kLaterSchemePart));
        return prove_by(scheme, hypotheses, claim);
      });
  for (Lemma& lemma : lemmas_) lemma.in_use = lemma.is_general && !lemma.is_retired;
  return proved;
}

bool Prover::prove_corollary(const Terms& hypotheses, const Value& claim) {
  const Answer answer = decide(hypotheses, claim);
  if (!answer.proved()) return false;
  Terms uses;
  const Value proof = Value::cons(Value::keyword("PLAN"), evidence(answer, uses));
  add_lemma(implication(hypotheses, claim), constant(0), proof, uses);
  return true;
}

void Prover::retire(std::size_t first, std::size_t end) {
  for (std::size_t i = first; i < end; ++i) {
    lemmas_[i].is_retired = true;
    lemmas_[i].in_use = false;
  }
}

building::Instance Prover::take_newest(const Substitution& values) {
  retire(lemmas_.size() - 1, lemmas_.size());
  const kernel::Source* lemma = lemmas_.back().source;
  return {lemma, replaced(lemma->variables, values)};
}

std::vector<const kernel::Source*> Prover::general_lemmas() const {
  std::vector<const kernel::Source*> sources;
  for (const Lemma& lemma : lemmas_) {
    if (lemma.is_general && !lemma.is_retired) sources.push_back(lemma.source);
  }
  return sources;
}

Answer Prover::finish(const Value& literals, const Value& goal,
                      const std::vector<building::Instance>& instances) {
  building::Options options = options_;
  options.levels = kFewLevels;
  for (const Lemma& lemma : lemmas_) {
    const Value& formula = lemma.source->formula;
    if (lemma.in_use && lemma.is_general && formula.car() == sym<"IMPLIES">())
      options.levels = std::max(options.levels, levels_for(conjuncts(formula[1])));
  }
  const bool is_conditional = goal.car() == sym<"IMPLIES">();
  const Case whole{is_conditional ? conjuncts(goal[1]) : Terms(), is_conditional ? goal[2] : goal};
  Answer answer = tutored(whole, [&](Lesson lesson) {
    lesson.instances.insert(lesson.instances.end(), instances.begin(), instances.end());
    return run(literals, goal, options, lesson);
  });
  if (!answer.proved()) return answer;
  Terms needed;
  evidence(answer, needed);
  Terms entries;
  used_.clear();
  for (std::size_t i = lemmas_.size(); i-- > 0;) {
    if (!contains(needed, lemmas_[i].source->formula)) continue;
    add_all(needed, lemmas_[i].uses);
    entries = with_first(lemmas_[i].entry, entries);
    if (lemmas_[i].is_general) used_ = with_first(lemmas_[i].source->formula, used_);
  }
  answer.needed =
      selected(options_.tried, [&](const Value& name) { return contains(needed, name); });
  const bool has_ordinals = std::ranges::any_of(
      entries, [](const Value& entry) { return parts_of(entry[2]).size() > 1; });
  answer.certificate =
      Value::list({Value::integer(has_ordinals ? kVersionWithOrdinals : kVersionWithLemmas),
                   Value::list(entries), answer.certificate});
  return answer;
}

}  // namespace smtlink::induction
