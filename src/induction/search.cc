#include "induction/search.h"

#include "building/limits.h"
#include "induction/algorithms/algorithm.h"
#include "induction/algorithms/arithmetic.h"
#include "induction/algorithms/runs.h"
#include "induction/algorithms/scaling.h"
#include "induction/facts.h"
#include "induction/guesses/guesses.h"
#include "induction/lemmas/discovery.h"
#include "induction/refuting/refuter.h"
#include "induction/refuting/runs.h"
#include "induction/settling/eventually.h"
#include "induction/settling/settling.h"
#include "induction/systems/houdini.h"
#include "term/pretty.h"
#include "tuning/tuning.h"

namespace smtlink::induction {
namespace {

constexpr int kLookahead = 6;
constexpr int kGreatEffort = 6;

// One system, and what is known of it so far.
struct Study {
  const System* system;
  Loop* loop;
  Observables observables;
  Terms settled{};
};

// A call, and the invariant that its steps keep.
using Kept = std::optional<std::pair<Value, Value>>;

Answer first_answer(auto&& items, const auto& attempt) {
  for (auto& item : items) {
    if (Answer answer = attempt(item); answer.decided()) return answer;
  }
  return {};
}

// For a goal that is not one for induction.
class NoSearch : public Search {
 public:
  explicit NoSearch(std::vector<Value> report) : report_(std::move(report)) {}
  Answer resume(Budget /*budget*/) override { return {}; }
  [[nodiscard]] bool is_over() const override { return true; }
  std::vector<Value> describe_failure() override { return report_; }

 private:
  std::vector<Value> report_;
};

class StagedSearch : public Search {
 public:
  StagedSearch(const Value& literals, building::Options options, const planner::Tools& tools)
      : literals_(literals),
        options_(std::move(options)),
        tools_(tools),
        problem_(literals, options_, tools),
        prover_(problem_.prover) {}

  Answer resume(Budget budget) override {
    prover_.begin_turn(budget);
    try {
      while (!is_over_) {
        if (Answer answer = run_stage(); answer.decided()) return answer;
      }
    } catch (const OutOfWork&) {
      return {.out_of_work = true};
    } catch (const TooLarge&) {
      say("A step of its recursion has too many cases to study. Keep a function closed with "
          ":closed.");
      is_over_ = true;
    }
    return {};
  }

  [[nodiscard]] bool is_over() const override { return is_over_; }

  std::vector<Value> describe_failure() override {
    if (is_silent_) return {};
    if (has_false_lemma_) return report_;
    if (!is_over_) say("The search for a proof by induction ran out of time.");
    if (problem_.unfolder.recurrences(problem_.goal()).empty() && report_.empty()) return {};
    describe_given();
    if (stuck_.is_nil()) stuck_ = prover_.stuck_case();
    report_.insert(
        report_.begin(),
        Value::string(
            "The goal may be false. Smtlink found no counterexample, and no proof by induction."));
    if (!stuck_.is_nil()) {
      say("This case did not go through:");
      show(stuck_);
    }
    say("If it is true, give what holds at every step with :invariant, or a lemma with "
        ":auxiliary.");
    return report_;
  }

 private:
  struct Stage {
    const char* name;
    Answer (StagedSearch::*run)();
    bool (*applies)(const StagedSearch&) = [](const StagedSearch&) { return true; };
  };

  Answer run_stage() {
    constexpr auto kWithLoops = [](const StagedSearch& s) { return !s.loops_.empty(); };
    constexpr auto kWithoutLoops = [](const StagedSearch& s) { return s.loops_.empty(); };
    using S = StagedSearch;
    constexpr std::size_t kFirstRepeated = 2;
    static constexpr auto kStages = std::to_array<Stage>({
        {"the hint's lemmas", &S::follow_hint,
         [](const S& s) { return !s.options_.auxiliary.empty(); }},
        {"finding the loops", &S::find_loops},
        {"settling", &S::try_settling, kWithLoops},
        {"discovering lemmas", &S::discover_lemmas, [](const S& s) { return s.builds_structure_; }},
        {"scaling", &S::try_scaling, [](const S& s) { return !s.options_.undriven.empty(); }},
        {"related results", &S::relate_results},
        {"plain induction", &S::induct_plainly},
        {"sample points", &S::try_points},
        {"algebraic invariants", &S::try_algorithms, kWithLoops},
        {"simple invariants", &S::study_loops, kWithLoops},
        {"late failures", &S::look_for_failure, kWithLoops},
        {"facts about functions", &S::try_facts, kWithoutLoops},
        {"simple invariants", &S::study_results, kWithoutLoops},
        {"stronger bounds", &S::try_margins, kWithoutLoops},
        {"late failures", &S::look_for_failure, kWithoutLoops},
        {"algebraic invariants", &S::retry_algorithms, kWithLoops},
        {"rates", &S::try_rates, kWithLoops},
        {"inequalities", &S::try_inequalities},
        {"facts about functions", &S::try_facts, kWithLoops},
        {"quadratics by mode", &S::try_modes, kWithLoops},
        {"looking ahead", &S::try_lookahead, kWithLoops},
        {"discovering lemmas", &S::discover_lemmas,
         [](const S& s) { return !s.builds_structure_; }},
        {"nested induction", &S::induct_twice},
        {"quartics, later failures", &S::try_hardest},
    });
    const Stage& stage = kStages.at(stage_);
    Answer answer;
    if (stage.applies(*this)) {
      prover_.check_budget();
      work::Profile::Entry entry(tools_.stages, stage.name, "out of work");
      answer = (this->*stage.run)();
      entry.outcome = answer.outcome();
    }
    // At a constant depth, the later stages would only keep the unrolling waiting.
    const bool is_last = !options_.undriven.empty() && stage.run == &S::study_results;
    if (!is_last && ++stage_ < kStages.size()) return answer;
    // Another pass serves only if some goal needed more work.
    is_over_ = !std::exchange(prover_.ran_short, false);
    prover_.allowance = std::min(kEndless / 64, 4 * prover_.allowance);
    stage_ = kFirstRepeated;
    studies_.clear();
    return answer;
  }

  void say(const std::string& line) { report_.push_back(Value::string(line)); }
  void show(const Value& term) {
    report_.push_back(Value::list({Value::keyword("TERM"), problem_.unfolder.with_names(term)}));
  }

  Answer follow_hint() {
    const Prover::Allowing patiently(prover_, options_.budget);
    for (const Value& given : options_.auxiliary) {
      const Value lemma =
          given.is_keyword("GOAL") ? problem_.goal() : problem_.unfolder.exposed(given);
      const bool conditional = lemma.car() == sym<"IMPLIES">();
      const Terms hypotheses = conditional ? conjuncts(lemma[1]) : Terms();
      const Value& claim = conditional ? lemma[2] : lemma;
      if (prove_given(hypotheses, claim)) continue;
      say("No induction proved this lemma of :auxiliary:");
      show(lemma);
      stuck_ = prover_.stuck_case();
      is_over_ = true;
      describe_if_false(hypotheses, claim);
      return {};
    }
    const Prover::Tutoring tutoring(prover_, discovery_ ? &*discovery_ : nullptr);
    return prover_.finish(literals_, problem_.goal());
  }

  void describe_if_false(const Terms& hypotheses, const Value& claim) {
    const Prover::Allowing briefly(prover_, tuning::kQuickInduction);
    const Answer answer = prover_.decide(hypotheses, claim);
    if (!answer.refuted()) return;
    has_false_lemma_ = true;
    say("That lemma is false, so correct it or leave it out.");
    for (const auto& [variable, value] : answer.counterexample)
      say("  " + term::show_value(variable) + " = " + term::show_value(value));
  }

  bool prove_given(const Terms& hypotheses, const Value& claim) {
    const bool is_tutored = builds_structure();
    if (is_tutored) discovery().conjectures = false;
    const Prover::Tutoring tutoring(prover_, is_tutored ? &discovery() : nullptr);
    if (prover_.lemma_count() > 0) {
      const Prover::Allowing briefly(prover_, std::min(prover_.allowance, tuning::kQuickInduction));
      if (!is_tutored && prover_.prove_corollary(hypotheses, claim)) return true;
    }
    return prover_.prove_lemma(hypotheses, claim);
  }

  Answer find_loops() {
    const bool has_invariant = !options_.invariant.is_nil();
    is_over_ = !options_.search && !has_invariant;
    if (is_over_) return {};
    if (Answer answer = prove_eventually(problem_, literals_, options_, tools_); answer.decided())
      return answer;
    if (problem_.unfolder.recurrences(problem_.claim).empty()) {
      if (has_invariant) {
        throw building::Refusal(
            "The conclusion has no call of a recursive function that may open, so :invariant has "
            "nothing to describe.");
      }
      is_over_ = is_silent_ =
          schemes_for(problem_.world, problem_.unfolder, problem_.hypotheses, problem_.claim)
              .empty();
      if (is_over_) return {};
    }
    if (options_.opening == building::Opening::kLast && !has_invariant) {
      Answer answer = induct();
      is_over_ = is_silent_ = true;
      return answer;
    }
    loops_ = Loop::of(problem_);
    builds_structure_ = builds_structure();
    prover_.ran_short = false;
    return {};
  }

  Answer try_settling() {
    return first_answer(loops_, [&](Loop& loop) {
      const auto course = Course::of(problem_, loop);
      if (!course || course->deadline_hypotheses().empty()) return Answer();
      tools_.host.trying("looking for a height that falls");
      const std::optional<long> deadline = course->deadline();
      const bool is_settled = deadline && term::is_quoted(course->bound)
                                  ? prove_settling(*course, deadline).has_value()
                                  : prove_descent(*course).has_value();
      Answer answer = is_settled ? finish() : Answer();
      if (!answer.decided()) prover_.retire(0, prover_.lemma_count());
      return answer;
    });
  }

  Answer try_rates() {
    return first_answer(loops_, [&](Loop& loop) {
      const auto course = Course::of(problem_, loop);
      return course && prove_rate(*course) ? finish() : Answer();
    });
  }

  Discovery& discovery() {
    if (!discovery_)
      discovery_.emplace(problem_.world, problem_.unfolder, prover_, problem_.goal());
    return *discovery_;
  }

  Answer discover_lemmas() {
    if (!options_.invariant.is_nil()) return {};
    tools_.host.trying("discovering lemmas");
    const Prover::Tutoring tutoring(prover_, &discovery());
    // Many goals need only the right instances of their own claim.
    discovery().conjectures = false;
    Answer answer;
    {
      const Prover::Allowing briefly(prover_, std::min(prover_.allowance, tuning::kQuickInduction));
      answer = induct();
    }
    discovery().conjectures = true;
    if (!answer.decided()) answer = finish();
    return answer.decided() ? answer : induct();
  }

  // Whether one recursion works on the list or tree that another makes.
  bool builds_structure() {
    Terms texts{problem_.claim};
    Terms seen;
    for (std::size_t i = 0; i < texts.size(); ++i) {
      for (const Value& each :
           problem_.unfolder.recurrences(problem_.unfolder.simplified(texts[i]))) {
        const building::Function& function = problem_.world.function(each.car());
        if (contains(seen, each.car()) || function.data_type) continue;
        seen.push_back(each.car());
        texts.push_back(flat(function.body));
      }
    }
    const auto has = [&](const Value& function) {
      return !subterms(conjunction(texts), [&](const Value& part) {
                return part.car() == function;
              }).empty();
    };
    const bool composes =
        std::ranges::any_of(problem_.unfolder.recurrences(problem_.claim), [&](const Value& each) {
          return !problem_.unfolder.recurrences(conjunction(each.cdr().items())).empty();
        });
    const bool takes_apart = !subterms(conjunction(texts), [&](const Value& part) {
                                return problem_.unfolder.is_selection(part);
                              }).empty();
    return (composes ? takes_apart : has(sym<"CONS">()) && has(sym<"CDR">())) &&
           !has(sym<"BINARY-*">()) && !has(sym<"MV-NTH">());
  }

  Answer induct_plainly() {
    tools_.host.trying("inducting");
    if (!options_.invariant.is_nil() || std::ranges::any_of(loops_, &Loop::needs_generalising))
      return {};
    prove_types(problem_);
    return induct();
  }

  Answer try_points() {
    tools_.host.trying("looking for an invariant");
    for (const Environment& point : problem_.points()) {
      if (problem_.value(problem_.goal(), point).value_or(sym<"T">()).is_nil())
        return refuted_at(point);
    }
    return {};
  }

  Answer try_algorithms() {
    if (!options_.invariant.is_nil() || !problem_.roles.lists.empty()) return {};
    return first_answer(loops_, [&](Loop& loop) {
      if (!is_nonlinear(problem_, loop.system)) return Answer();
      // Unrolling should then have its turn first.
      if (options_.undriven.empty() && !std::exchange(has_given_way_, true) &&
          always_ends_soon(problem_, loop))
        throw OutOfWork();
      const std::optional<Value> invariant = prove_algorithm(problem_, loop);
      return invariant ? finish(std::pair(loop.system.calls[0], *invariant)) : Answer();
    });
  }

  // The later stages are for real inequalities, so a quotient should not wait for the next pass.
  Answer retry_algorithms() {
    const Terms quotients = subterms(problem_.claim, [](const Value& part) {
      return part.car() == sym<"FLOOR">() || part.car() == sym<"MOD">();
    });
    if (!prover_.ran_short || quotients.empty()) return {};
    const Prover::Allowing patiently(prover_, tuning::kPatientSubgoal * prover_.allowance);
    return try_algorithms();
  }

  Answer try_scaling() {
    const std::vector<building::Instance> instances = prove_by_scaling(problem_);
    return instances.empty() ? Answer() : prover_.finish(literals_, problem_.goal(), instances);
  }

  // A bound on an error is in terms of other sums, and needs to know how those compare.
  Answer relate_results() {
    const Terms calls = joint_calls();
    const bool bounds_error = slack_of(problem_.claim) && calls.size() > 1 &&
                              !subterms(problem_.claim, [](const Value& part) {
                                 return part.car() == sym<"ABS">();
                               }).empty();
    if (!bounds_error || !options_.invariant.is_nil()) return {};
    const std::optional<System> system = results_of(problem_, calls, problem_.claim);
    return system && is_nonlinear(problem_, *system) && prove_of_results(problem_, *system)
               ? finish()
               : Answer();
  }

  Answer study_loops() {
    studies_.clear();
    return first_answer(loops_, [&](Loop& loop) {
      loop.sample();
      if (loop.system.points.empty()) return Answer();
      return begin(
          studies_.emplace_back(Study{&loop.system, &loop, observables_of(problem_, loop.system)}));
    });
  }

  Answer study_results() {
    studies_.clear();
    const Terms calls = joint_calls();
    results_ = calls.empty() ? std::nullopt : results_of(problem_, calls, problem_.claim);
    if (!results_) return {};
    return begin(
        studies_.emplace_back(Study{&*results_, nullptr, observables_of(problem_, *results_)}));
  }

  Answer induct_twice() {
    const Prover::Nesting nesting(prover_, true);
    return induct();
  }

  Answer try_hardest() {
    Answer answer = first_answer(studies_, [&](Study& study) {
      return conclude(study,
                      find_lyapunov(problem_, *study.system, study.observables, study.settled, 4));
    });
    return answer.decided() ? answer : look_for_failure_with(kGreatEffort);
  }

  Answer finish(const Kept& kept = {}) {
    Answer answer = prover_.finish(literals_, problem_.goal());
    if (answer.proved()) describe_proof(answer.needed, kept);
    answer.report = report_;
    return answer;
  }

  Answer induct() {
    Answer answer = prover_.prove_lemma(problem_.hypotheses, problem_.claim) ? finish() : Answer();
    if (stuck_.is_nil()) stuck_ = prover_.stuck_case();
    return answer;
  }

  static Answer refuted_at(const Environment& point) {
    return {.kind = Answer::Kind::kRefuted, .counterexample = point};
  }

  Answer look_for_failure() { return look_for_failure_with(1); }

  Answer look_for_failure_with(int effort) {
    if (refuting_effort_ >= effort) return {};
    tools_.host.trying("looking for a late failure");
    auto point = find_failure(problem_, loops_, effort);
    // With no inputs to choose, evaluation has done better.
    if (!point && problem_.variables.size() > problem_.roles.counters.size())
      point =
          find_failing_run(problem_, effort * std::min(prover_.allowance, tuning::kSymbolicRuns));
    refuting_effort_ = effort;
    tools_.host.trying("looking for an invariant");
    return point ? refuted_at(*point) : Answer();
  }

  Answer try_facts() {
    if (!lemmas_before_facts_) lemmas_before_facts_ = prover_.lemma_count();
    prove_facts(problem_);
    Answer answer;
    if (prover_.lemma_count() != lemmas_before_facts_) {
      {
        // If the facts are enough, that usually shows at once.
        const Prover::Allowing briefly(prover_, prover_.allowance / tuning::kPatientSubgoal);
        answer = finish();
      }
      if (!answer.decided()) answer = induct();
    }
    lemmas_before_facts_.reset();
    return answer;
  }

  Answer try_margins() {
    return first_answer(guess_margins(problem_), [&](const auto& margin) {
      const auto& [range, claim] = margin;
      return prover_.prove_lemma(joined(problem_.hypotheses, range), claim) ? finish() : Answer();
    });
  }

  // The claim's calls that recurse on the same variable as its first.
  Terms joint_calls() {
    Terms calls = selected(problem_.unfolder.recurrences(problem_.claim), [&](const Value& each) {
      return !problem_.world.function(each.car()).predefined &&
             std::ranges::all_of(problem_.unfolder.measured(each), term::is_variable);
    });
    if (calls.empty()) return calls;
    const Terms measured = problem_.unfolder.measured(calls[0]);
    std::erase_if(calls,
                  [&](const Value& each) { return problem_.unfolder.measured(each) != measured; });
    // The first one's recursion must move all their variables.
    std::ranges::stable_sort(calls, std::greater(), [&](const Value& each) {
      return changing_variables(problem_.world, scheme_of(problem_.unfolder, {each})).size();
    });
    return calls;
  }

  Terms given_for(const Study& study) {
    if (options_.invariant.is_nil()) return {};
    Substitution names;
    for (const auto& [variable, each] : study.system->meaning) names.emplace_back(each, variable);
    const Value term = problem_.unfolder.exposed(options_.invariant);
    const Value invariant =
        study.loop != nullptr ? study.loop->in_state(term) : replaced(term, names);
    for (const Value& variable : variables_of({invariant})) {
      if (lookup(study.system->points[0], variable) != nullptr) continue;
      throw building::Refusal("In :invariant, " + term::show_value(variable) +
                              " is not a variable of the goal, nor a formal of " +
                              term::show_value(study.system->calls[0].car()) + ".");
    }
    return conjuncts(invariant);
  }

  // The guesses that cost little, in growing sets.
  Answer begin(Study& study) {
    const System& system = *study.system;
    unproved_ = given_for(study);
    Terms guesses =
        plausible(problem_, system,
                  joined(joined(guess_types(study.observables), unproved_), system.guesses));
    Answer answer;
    const auto succeeds_with = [&](const Terms& more) {
      const Terms fresh = plausible(
          problem_, system, selected(more, [&](auto& guess) { return !contains(guesses, guess); }));
      if (fresh.empty() && !more.empty()) return false;
      add_all(guesses, fresh);
      study.settled = invariant_part(problem_, system, study.settled, guesses);
      std::erase_if(unproved_, [&](const Value& part) { return contains(study.settled, part); });
      if (suffices(problem_, system, study.settled)) answer = conclude(study, study.settled);
      return answer.decided();
    };
    if (succeeds_with({}) || succeeds_with(guess_signs(study.observables))) return answer;
    for (const Equations kind : {Equations::kLinear, Equations::kSolved, Equations::kOfLowDegree}) {
      const Terms equations =
          lasting_equations(problem_, system, study.observables, study.settled, kind);
      if (!equations.empty() && succeeds_with(equations)) return answer;
      std::erase_if(guesses, [&](const Value& guess) {
        return contains(equations, guess) && !contains(study.settled, guess);
      });
    }
    succeeds_with(guess_orders(problem_, system, study.observables));
    return answer;
  }

  Answer try_inequalities() {
    return first_answer(studies_, [&](Study& study) {
      const System& system = *study.system;
      Answer answer =
          conclude(study, find_lyapunov(problem_, system, study.observables, study.settled, 2));
      if (answer.decided()) return answer;
      return conclude(study, find_bounds(problem_, system, study.observables, study.settled));
    });
  }

  Answer try_modes() {
    return first_answer(studies_, [&](Study& study) {
      const System& system = *study.system;
      return first_answer(
          partitions_of(problem_, system, study.observables), [&](const Terms& modes) {
            return conclude(
                study, find_lyapunov(problem_, system, study.observables, study.settled, 2, modes));
          });
    });
  }

  // This is k-induction.
  Answer try_lookahead() {
    return first_answer(studies_, [&](Study& study) {
      const System& system = *study.system;
      const Terms ahead =
          plausible(problem_, system,
                    joined(system.guesses,
                           study.loop->lookaheads(problem_.roles.lists.empty() ? kLookahead : 2)));
      const Terms invariant = invariant_part(problem_, system, study.settled, ahead);
      if (invariant == study.settled || !suffices(problem_, system, invariant)) return Answer();
      return conclude(study, invariant);
    });
  }

  // Proves the lemma that a sufficient invariant gives, and from it the goal.
  Answer conclude(const Study& study, const std::optional<Terms>& found) {
    if (!found) return {};
    const System& system = *study.system;
    const Terms invariant =
        trimmed(problem_, system, *found, selected(study.settled, [&](const Value& part) {
                  return !contains(system.guesses, part) && *found != study.settled;
                }));
    const Terms context =
        system.context_for(joined(invariant, joined(system.calls, {system.claim})));
    const Value statement =
        problem_.unfolder.with_names(replaced(conjunction(invariant), system.meaning));
    const Prover::Allowing patiently(prover_, tuning::kPatientSubgoal * prover_.allowance);
    if (study.loop != nullptr) keep_steps(problem_, system, invariant, study.settled);
    const bool proved =
        study.loop != nullptr
            ? prover_.prove_lemma(joined(context, conjuncts(statement)), system.claim)
            : prover_.prove_lemma(context, statement);
    if (!proved) return {};
    std::erase_if(unproved_, [&](const Value& part) { return contains(*found, part); });
    return finish(std::pair(system.calls[0], statement));
  }

  void describe_given() {
    if (unproved_.empty()) return;
    say("Smtlink could not show this part of :invariant to hold at the start and after each step:");
    show(conjunction(unproved_));
  }

  void describe_proof(const Terms& theorems, const Kept& kept) {
    describe_given();
    Terms lemmas = prover_.used();
    if (kept) {
      say("Smtlink found that each step of " + term::show_term(kept->first) +
          " keeps this invariant:");
      show(kept->second);
    }
    const Terms discovered = selected(lemmas, [&](const Value& lemma) {
      return discovery_ && contains(discovery_->discovered, lemma);
    });
    if (!discovered.empty()) say("Smtlink discovered these lemmas:");
    for (std::size_t i = 0; i < discovered.size(); ++i) {
      const std::string name = (options_.event == "This goal" ? "THM" : options_.event) +
                               "-LEMMA-" + std::to_string(i + 1);
      const bool is_rule = as_rule(kernel::Source::lemma(discovered[i], {})).has_value();
      report_.push_back(Value::list(
          {Value::keyword("LEMMA"), Value::string(name), discovered[i], Value::boolean(is_rule)}));
    }
    std::ranges::replace(lemmas, problem_.goal(), Value::keyword("GOAL"));
    say("Smtlink proved the goal by induction. These options repeat the proof with no search:");
    Terms hint{Value::keyword("HINT"), Value::keyword("AUXILIARY"), Value::list(lemmas)};
    if (!theorems.empty()) hint.insert(hint.end(), {Value::keyword("TRY"), Value::list(theorems)});
    building::append_opening(options_.opening, hint);
    report_.push_back(Value::list(hint));
  }

  const Value& literals_;
  const building::Options options_;
  const planner::Tools& tools_;
  Problem problem_;
  Prover& prover_;
  std::size_t stage_ = 0;
  bool is_over_ = false;
  bool is_silent_ = false;  // The goal does not seem to need induction.
  bool builds_structure_ = false;
  bool has_given_way_ = false;
  std::optional<Discovery> discovery_;
  std::vector<Loop> loops_;
  std::optional<System> results_;
  std::vector<Study> studies_;
  std::optional<std::size_t> lemmas_before_facts_;
  int refuting_effort_ = 0;
  bool has_false_lemma_ = false;  // The hint's, which says nothing of the goal.
  Value stuck_;                   // The first case that did not go through.
  Terms unproved_;                // Of the user's invariant.
  std::vector<Value> report_;
};

}  // namespace

std::unique_ptr<Search> Search::of(const Value& literals, const building::Options& options,
                                   const planner::Tools& tools) {
  Value non_classical;
  for (const Value& literal : literals.items()) {
    term::for_each_call(literal.car(), [&](const Value& call) {
      if (term::has_reals() && !tools.world.function(call.car()).classical)
        non_classical = call.car();
    });
  }
  if (!non_classical.is_nil()) {
    return std::make_unique<NoSearch>(
        Terms{Value::string("The goal may need induction, which ACL2(r) forbids, as " +
                            term::show_value(non_classical) + " is not classical.")});
  }
  try {
    if (!literals.is_nil()) return std::make_unique<StagedSearch>(literals, options, tools);
  } catch (const TooLarge&) {
    // Refinement says more about such a goal.
  }
  return std::make_unique<NoSearch>(Terms());
}

}  // namespace smtlink::induction
