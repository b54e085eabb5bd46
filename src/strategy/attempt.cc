#include "strategy/attempt.h"

#include "induction/algorithms/chain.h"
#include "induction/algorithms/overflow.h"
#include "planner/irrational.h"
#include "planner/unrolling.h"

namespace smtlink::strategy {

Attempt::Attempt(const Value& literals, const Options& options, const planner::Tools& tools,
                 library::Index& index, Budget ceiling)
    : literals_(literals),
      options_(options),
      tools_(tools),
      index_(index),
      readings_(literals, options, tools, {.scale = options.budget, .ceiling = ceiling}) {}

bool Attempt::searches() {
  return options_.search && !options_.custom && (is_slow_ || !is_refining());
}

library::Trials& Attempt::trials() {
  if (!trials_)
    trials_.emplace(literals_, options_, tools_, library::select(literals_, tools_, index_));
  return *trials_;
}

// While the theories are still at work, theorems about their own functions would only interrupt.
bool Attempt::has_lemmas() {
  return searches() && (trials().selection().about_own_functions || !is_refining());
}

bool Attempt::inducts() { return searches() && may_induct(); }

bool Attempt::may_search_for_lemmas() const {
  return options_.search && !options_.custom && options_.induction && !options_.depth &&
         !options_.has_own_lemmas();
}

bool Attempt::may_induct() {
  if (!may_search_for_lemmas()) return false;
  if (!is_recursive_.value_or(false)) is_recursive_ = planner::has_recursion(builder());
  return *is_recursive_;
}

Work Attempt::until_quick_induction() {
  if (had_quick_induction_ || !may_induct()) return kEndless;
  return tuning::kBeforeQuickInduction - (work::spent() - began_);
}

// It goes before whatever would keep the full search waiting.
bool Attempt::has_quick_induction() {
  if (searches()) return !had_quick_induction_ && may_induct() && has_first_trials();
  return until_quick_induction() <= 0;
}

const induction::Depth& Attempt::depth() {
  if (!depth_) depth_ = induction::depth_of(literals_, options_, tools_.world);
  return *depth_;
}

bool Attempt::cannot_unroll() {
  return !is_read_ && (may_search_for_lemmas() || options_.has_own_lemmas()) && depth().explodes;
}

// The detours are ways to make a goal smaller. Cutting a chain marks them as taken.
bool Attempt::has_detours() const {
  constexpr std::size_t kMostLiterals = 200;  // Setting one up is quadratic in these.
  return !had_chain_ && may_search_for_lemmas() && literals_.length() <= kMostLiterals;
}

// Linear arithmetic is slow only because the goal is long, which no detour mends.
Work Attempt::until_detours() {
  if (!has_detours() || readings_.refinement().is_sure_to_end()) return kEndless;
  return tuning::kBeforeDetours - (work::spent() - began_);
}

bool Attempt::are_detours_due() { return until_detours() <= 0 || (has_detours() && searches()); }

bool Attempt::has_brief_depth() {
  return !any_depth_ && are_detours_due() && !depth().functions.empty();
}

bool Attempt::has_any_depth() {
  return !had_any_depth_ && had_chain_ && !depth().functions.empty();
}

Answer Attempt::rule_out_overflow(Budget budget) {
  return searched(induction::prove_without_overflow(literals_, options_, tools_, budget));
}

Answer Attempt::cut_chain(Budget budget) {
  had_chain_ = true;
  return searched(induction::prove_link_by_link(literals_, options_, tools_, budget));
}

Answer Attempt::resume_any_depth(Budget budget) {
  if (!any_depth_) {
    Options options = options_;
    options.undriven = depth().functions;
    any_depth_ = induction::Search::of(literals_, options, tools_);
  }
  return any_depth_->is_over() ? Answer() : searched(any_depth_->resume(budget));
}

// A chain that has no tight links is slow to fail, so an easy induction goes before it.
Answer Attempt::generalise_briefly(Budget budget) {
  return resume_any_depth(budget.at_most(tuning::kBriefDepth));
}

// This is its last turn, since the unrolling may yet succeed.
Answer Attempt::generalise_depth(Budget budget) {
  had_any_depth_ = true;
  return resume_any_depth(budget);
}

bool Attempt::has_first_look() {
  return looks_ == 0 && is_refining() && planner::has_own_structure(builder());
}

bool Attempt::has_late_samples() { return looks_ == 0 && are_detours_due(); }

// A goal may be false nearly everywhere, and still too large for any solver to find a model.
Answer Attempt::sample(Budget /*budget*/) {
  return readings_.refinement().judge().sample(tuning::kFewTrials);
}

bool Attempt::has_second_look() { return looks_ == 1 && (is_slow_ || !is_refining()); }
bool Attempt::has_last_look() { return looks_ == 2; }

Answer Attempt::look_for_bug(Budget budget) {
  if (!hunt_) hunt_.emplace(tools_.world, readings_.refinement().goal().literals());
  const int look = looks_++;
  const auto found =
      look == 0 ? hunt_->resume(budget.at_most(tuning::kFirstLook), tuning::kFirstLookRounds)
      : look == 1
          ? hunt_->resume(budget.at_most(tuning::kSecondLook), tuning::kSecondLookRounds)
          : hunt_->resume(budget.at_most(tuning::kLastLook), std::numeric_limits<int>::max());
  return found ? readings_.refinement().judge().confirm(*found) : Answer();
}

// ACL2 would evaluate a call on constants, or multiply out a deep one, and no limit of its own
// stops that.
bool Attempt::has_costly_constant() {
  constexpr long kFuel = 2'000'000;
  constexpr int kDeepestForAcl2 = 16;
  if (hunt_ && hunt_->is_too_costly()) return true;
  model::Evaluator evaluator(tools_.world);
  return std::ranges::any_of(builder().calls(), [&](const building::Call& call) {
    const building::Nesting* within = call.origin.nesting.get();
    if (within != nullptr && tools_.world.function(within->function).recursive)
      return call.origin.level == 0 && within->count > kDeepestForAcl2 &&
             !tools_.world.function(within->function).predefined;
    std::vector<Value> values;
    for (const kernel::Id arg : call.key.args) {
      if (!builder().is_constant(arg)) return false;
      values.push_back(builder().node(arg).head);
    }
    return !builder().is_interpreted(call.key.function) &&
           tools_.world.function(call.key.function).recursive &&
           !evaluator.apply(call.key.function, values, kFuel);
  });
}

// It is quick with lists and trees, and seldom any good at the arithmetic that comes here.
bool Attempt::has_acl2() {
  // Its steps do not count the splitting of cases, which may take it minutes on a large goal.
  constexpr std::size_t kMostCallsForAcl2 = 600;
  return options_.unaided && !has_asked_acl2_ && may_induct() &&
         builder().calls().size() <= kMostCallsForAcl2 && planner::is_about_structure(builder()) &&
         !has_costly_constant();
}

// A proof with a certificate does not depend on the user's theory, so an easy one comes first.
Answer Attempt::refine_briefly(Budget budget) {
  return refine(budget.at_most(tuning::kBeforeAcl2));
}

Answer Attempt::ask_acl2(Budget budget) {
  has_asked_acl2_ = true;
  const Work steps = budget.at_most(tuning::kAcl2Unaided).left() / tuning::kProverStep;
  const Value reply =
      tools_.host.ask(Value::list({Value::keyword("UNAIDED"), Value::integer(steps)}));
  is_left_to_acl2_ = !reply.is_nil();
  work::charge(steps * tuning::kProverStep);
  return {};
}

bool Attempt::has_hinted_induction() const {
  return options_.has_own_lemmas() && (!induction_ || !induction_->is_over());
}

bool Attempt::has_first_trials() { return has_lemmas() && trials().has(library::Trials::kFirst); }
bool Attempt::has_later_trials() { return has_lemmas() && trials().has(library::Trials::kAll); }

// It gets one turn, since the full search covers most of what it would find in more.
bool Attempt::has_plain_induction() {
  return inducts() && trials().selection().about_own_functions && !plain_induction_;
}

bool Attempt::has_induction() { return inducts() && (!induction_ || !induction_->is_over()); }
bool Attempt::has_only_circuit() { return !is_refining() && readings_.is_waiting_for_circuit(); }

Answer Attempt::read(Budget budget) {
  is_read_ = true;
  return readings_.step(budget);
}

Answer Attempt::refine(Budget budget) {
  planner::Refinement& refinement = readings_.refinement();
  const bool may_give_way = options_.search && !options_.custom && !options_.has_own_lemmas();
  while (!refinement.is_over() && !budget.is_spent()) {
    Budget turn = budget;
    if (may_give_way && !is_slow_ && !refinement.is_nearly_done()) {
      const Work until_due =
          planner::work_before_search(builder(), options_.budget) - (work::spent() - began_);
      is_slow_ = until_due <= 0 && refinement.has_tried_its_facts();
      if (is_slow_ || has_quick_induction() || are_detours_due()) break;
      turn = budget.at_most(std::max(
          std::min({until_due, until_quick_induction(), until_detours()}), tuning::kShortestRound));
    }
    if (Answer answer = readings_.step(turn); answer.decided()) return answer;
  }
  refinement.pause();
  return {.out_of_work = !refinement.is_over()};
}

Answer Attempt::wait_for_circuit(Budget budget) { return readings_.wait_for_circuit(budget); }

Answer Attempt::searched(Answer answer) {
  if (answer.refuted()) return readings_.refinement().judge().confirm(answer.counterexample);
  answer.searched = true;
  return answer;
}

Answer Attempt::try_few_lemmas(Budget budget) {
  return searched(trials().resume(budget, library::Trials::kFirst));
}

Answer Attempt::try_more_lemmas(Budget budget) {
  return searched(trials().resume(budget, library::Trials::kAll));
}

Answer Attempt::induct_as_hinted(Budget budget) {
  if (!had_any_depth_ && !depth().functions.empty()) {
    if (Answer answer = generalise_depth(budget.at_most(budget.left() / 2)); answer.decided())
      return answer;
  }
  if (!induction_) induction_ = induction::Search::of(literals_, options_, tools_);
  return searched(induction_->resume(budget));
}

Answer Attempt::induct_quickly(Budget budget) {
  had_quick_induction_ = true;
  return searched(induction::Search::of(literals_, options_, tools_)
                      ->resume(budget.at_most(tuning::kQuickInduction)));
}

// A theorem about one step often speaks of the very functions in the goal, so they stay closed.
Answer Attempt::induct_as_stated(Budget budget) {
  Options options = trials().with_best(tuning::kLemmasAsStated);
  options.opening = building::Opening::kLast;
  plain_induction_ = induction::Search::of(literals_, options, tools_);
  return searched(plain_induction_->resume(budget));
}

Answer Attempt::induct(Budget budget) {
  if (!induction_) {
    const bool has_own = trials().selection().about_own_functions;
    Options options = trials().with_best(has_own ? tuning::kLemmasInInduction : 0);
    if (has_own) options.opening = building::Opening::kLate;
    induction_ = induction::Search::of(literals_, options, tools_);
  }
  return searched(induction_->resume(budget));
}

Answer Attempt::conclude(Answer answer) {
  if (is_left_to_acl2_) return {};
  const bool refused = was_refused();
  if (!answer.decided()) answer = readings_.verdict();
  if (answer.refuted()) answer.has_recursion = planner::has_recursion(builder());
  if (answer.proved()) answer.may_be_vacuous = readings_.refinement().judge().may_be_vacuous();
  if (answer.decided()) return answer;
  answer.refused = refused || (options_.unaided && has_costly_constant());
  if (induction_) {
    std::vector<Value> report = induction_->describe_failure();
    if (!report.empty()) answer.report = std::move(report);
  }
  return answer.say(planner::explain_missing_book(builder()));
}

}  // namespace smtlink::strategy
