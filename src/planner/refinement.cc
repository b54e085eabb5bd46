#include "planner/refinement.h"

#include <fmt/format.h>

#include <algorithm>

#include "building/limits.h"
#include "planner/explain.h"
#include "planner/failure.h"
#include "planner/linear_sketch.h"
#include "solve/shape.h"

namespace smtlink::planner {
namespace {

using solve::Outcome;

// Beyond this, what does not succeed at once only fills the memory.
constexpr long kHopelessDegree = 1'000'000;

// Linear arithmetic over the reals does, so to start again with more facts only loses its progress.
bool always_ends(const Query& query) {
  const solve::Shape shape(query.abstraction.formula);
  return !shape.nonlinear() && !shape.has_integers();
}

Work patience_for(const Options& options, const Manner& manner) {
  if (options.checked) return kEndless;
  return std::min(share_of(manner.scale, tuning::kPatience), tuning::kLongestPatience);
}

// Many theorems take many rounds, so those begin on the linear sketch.
Work sketching_for(const Options& options, const Manner& manner) {
  return options.tried.size() < tuning::kManyTheorems ? 0
                                                      : share_of(manner.scale, tuning::kSketching);
}

}  // namespace

Refinement::Refinement(const Value& literals, const Options& options, const Tools& tools,
                       const Manner& manner)
    : options_(options),
      tools_(tools),
      manner_(manner),
      goal_(literals, options, tools.world, manner.ceiling, theories::Reading::kArithmetic),
      judge_(goal_, options, tools, manner),
      patience_(Budget::of(patience_for(options, manner))),
      sketching_(Budget::of(sketching_for(options, manner))) {}

Answer Refinement::step(Budget budget) {
  try {
    try {
      return take_step(budget);
    } catch (const Contradiction&) {
      begin_solving(goal_.query(), kEndless, /*hurried=*/false);
      return solve(*solving_, budget);
    }
  } catch (const Refusal& refusal) {
    return end(Answer{.out_of_work = manner_.ceiling.is_spent()}.say({refusal.what()}));
  }
}

Answer Refinement::take_step(Budget budget) {
  if (stage_ == Stage::kUnread) return read();
  if (stage_ == Stage::kRefining) return refine(*solving_);
  if (stage_ == Stage::kUnsolved) {
    begin_round();
  } else if (stage_ == Stage::kSolving && solving_->sketch) {
    solve_sketch(*solving_, *solving_->sketch, budget);
  } else if (stage_ == Stage::kSolving) {
    return solve(*solving_, budget);
  }
  return {};
}

Answer Refinement::read() {
  goal_.assume_goal_is_false();
  // A false claim would make the formula unsatisfiable, and hide that the goal is false too.
  if (!options_.claims.empty() || !options_.functions.empty()) {
    if (Answer answer = judge_.sample(tuning::kFewTrials); answer.decided()) return answer;
  }
  goal_.assume_claims();
  stage_ = Stage::kUnsolved;
  return {};
}

void Refinement::begin_round() {
  solving_.reset();
  ++round_;
  insisting_ = false;
  goal_.saturate();
  tools_.host.trying(
      fmt::format("solving round {}, with {} facts", round_ + 1, goal_.builder().reasons().size()));
  Query query = goal_.query();
  auto sketch = sketching_.is_spent() ? std::nullopt : linear_sketch(query.abstraction);
  if (sketch) {
    auto contest = tools_.solver.begin(sketch->formula, [] { return std::string(); });
    solving_ =
        std::make_unique<Solving>(Solving{std::move(query), std::move(sketch), std::move(contest)});
    stage_ = Stage::kSolving;
    return;
  }
  sketching_ = Budget::of(0);
  if (round_ == 0 && manner_.reports && !goal_.has_opaque_calls())
    tools_.solver.expect_certificate();
  const Work stall = allowance(query);
  begin_solving(std::move(query), stall, !tuning::kExactReading.has(round_));
}

void Refinement::begin_solving(Query query, Work allowance, bool hurried) {
  const Builder& builder = goal_.builder();
  solving_.reset();
  is_sure_to_end_ = always_ends(query);
  if (options_.smtlib) write_smtlib(*options_.smtlib, builder, query.abstraction);
  auto contest = tools_.solver.begin(
      query.abstraction.formula, [&] { return describe_variables(builder, query.abstraction); });
  solving_ = std::make_unique<Solving>(
      Solving{std::move(query), std::nullopt, std::move(contest), allowance, hurried});
  stage_ = Stage::kSolving;
}

// How long to wait before looking for more facts, or for a counterexample by trial.
Work Refinement::allowance(const Query& query) const {
  if (always_ends(query)) return manner_.scale / tuning::kLinearStallPart;
  const Work first = manner_.scale / tuning::kFirstStallPart;
  if (!goal_.has_opaque_calls()) return std::min(first, tuning::kStallWithNoFacts);
  return stalls_ == 0 ? first : manner_.scale / tuning::kLaterStallPart;
}

void Refinement::solve_sketch(Solving& solving, const kernel::Abstraction& sketch, Budget budget) {
  const Outcome outcome =
      tools_.solver.resume(*solving.contest, budget.at_most(sketching_.left()), /*hurried=*/true);
  if (outcome.kind == Outcome::Kind::kUnknown && outcome.paused && !sketching_.is_spent()) return;
  solving.contest.reset();
  if (outcome.kind == Outcome::Kind::kModel) {
    const model::Model model(goal_.builder(), sketch, outcome.values);
    if (goal_.refine({&model, Effort::kBasic, true, true}) ||
        goal_.refine({&model, Effort::kNewTerms, true, true}))
      return begin_round();
  }
  sketching_ = Budget::of(0);
  const Work stall = allowance(solving.query);
  begin_solving(std::move(solving.query), stall, !tuning::kExactReading.has(round_));
}

Answer Refinement::solve(Solving& solving, Budget budget) {
  solve::Contest& contest = *solving.contest;
  Work turn = solving.allowance - contest.cost();
  if (!solving.claimed) turn = std::min(turn, std::max(tuning::kUnexamined, contest.cost()));
  Outcome outcome = tools_.solver.resume(contest, budget.at_most(turn), solving.hurried);
  if (outcome.kind == Outcome::Kind::kModel) return take_model(solving, std::move(outcome));
  const bool stalled = !outcome.paused || contest.cost() >= solving.allowance;
  if (outcome.kind == Outcome::Kind::kClaimed && !solving.claimed) {
    return stalled || contest.cost() >= tuning::kUnexamined ? take_claim(solving) : Answer();
  }
  if (outcome.kind == Outcome::Kind::kUnknown && stalled && solving.allowance != kEndless) {
    std::optional<Outcome> relaxed = contest.relaxed_model();
    return relaxed ? take_model(solving, std::move(*relaxed)) : take_stall(solving);
  }
  if (outcome.paused) return {};
  solving.contest.reset();
  stalled_.reset();
  return end(judge_.conclude(solving.query, outcome, round_ + 1));
}

Answer Refinement::take_model(Solving& solving, Outcome model) {
  // The exact reading may be wanted yet.
  if (!model.relaxed) solving.contest.reset();
  model_ = std::move(model);
  solving.claimed = false;
  stage_ = Stage::kRefining;
  return judge_.evaluate(solving.query, model_, round_);
}

Answer Refinement::take_claim(Solving& solving) {
  solving.claimed = true;
  solving.allowance = kEndless;
  stalled_.reset();
  tools_.host.trying("searching for a certificate");
  if (manner_.examines) solving.contest->cross_examine(patience_);
  return judge_.sample(tuning::kManyTrials);
}

Answer Refinement::take_stall(Solving& solving) {
  const bool waits = manner_.waits_out_linear && always_ends(solving.query);
  if (!stalled_) {
    if (Answer answer = judge_.sample(tuning::kManyTrials); answer.decided()) return answer;
    stalled_ = std::move(solving_);
  }
  if (!waits && add_facts_blindly()) {
    stalled_->contest->race().pause();
    begin_round();
    return {};
  }
  if (solve::Shape(stalled_->query.abstraction.formula).has_degree_above(kHopelessDegree))
    return end(Answer().say(explain_degree(goal_.builder(), kHopelessDegree)));
  // Facts chosen with no model to guide them may only have made the formula harder.
  solving_ = std::move(stalled_);
  solving_->allowance = kEndless;
  solving_->hurried = true;
  if (options_.smtlib) write_smtlib(*options_.smtlib, goal_.builder(), solving_->query.abstraction);
  return {};
}

Answer Refinement::refine(Solving& solving) {
  if (add_broken_facts(model::Model(goal_.builder(), solving.query.abstraction, model_.values))) {
    begin_round();
    return {};
  }
  if (!model_.relaxed || std::exchange(insisting_, true)) {
    solving.contest.reset();
    stalled_.reset();
    return end(judge_.last_model(solving.query, model_, round_ + 1, /*out_of_work=*/false));
  }
  // No lemma cuts this relaxed model off, so the exact reading gets all that is left.
  solving.allowance = kEndless;
  solving.hurried = false;
  stage_ = Stage::kSolving;
  return judge_.sample(tuning::kManyTrials);
}

bool Refinement::add_broken_facts(const model::Model& model) {
  if (round_ >= manner_.most_rounds) return false;
  if (!options_.tried.empty() && !tuning::kAllTheories.has(round_) &&
      goal_.refine({&model, Effort::kBasic, true, true}))
    return true;
  Effort least = tuning::kNewTerms.has(round_) ? Effort::kNewTerms : Effort::kBasic;
  if (tuning::kLastResorts.has(round_)) least = Effort::kLastResort;
  for (const Effort effort : {Effort::kBasic, Effort::kNewTerms, Effort::kLastResort}) {
    if (effort >= least && goal_.refine({&model, effort, least == Effort::kBasic})) return true;
  }
  // What waits until nothing else helps has not been asked yet.
  return least != Effort::kBasic && goal_.refine({&model, Effort::kLastResort, true});
}

bool Refinement::add_facts_blindly() {
  if (manner_.ceiling.is_spent()) return false;
  if (!options_.tried.empty() && blind_trials_++ < tuning::kBlindTrials &&
      goal_.refine({nullptr, Effort::kBasic, true, true}))
    return true;
  while (stalls_ < 2) {
    if (goal_.refine({nullptr, stalls_++ == 0 ? Effort::kBasic : Effort::kNewTerms})) return true;
  }
  return false;
}

Answer Refinement::end(Answer answer) {
  stage_ = Stage::kOver;
  solving_.reset();
  stalled_.reset();
  if (answer.decided()) return answer;
  failure_ = std::move(answer);
  return {};
}

void Refinement::pause() {
  if (solving_ && solving_->contest) solving_->contest->race().pause();
}

bool Refinement::has_tried_its_facts() const {
  return stage_ == Stage::kRefining ||
         (stage_ == Stage::kSolving && !solving_->sketch && solving_->contest->cost() > 0);
}

Answer Refinement::verdict() {
  if (is_over()) return failure_;
  Answer answer;
  if (solving_) {
    const Outcome outcome = stage_ == Stage::kRefining || insisting_
                                ? model_
                                : tools_.solver.resume(*solving_->contest, Budget::of(0), false);
    solving_->contest.reset();
    answer = outcome.kind == Outcome::Kind::kModel && !solving_->sketch
                 ? judge_.last_model(solving_->query, outcome, round_ + 1, /*out_of_work=*/true)
                 : judge_.conclude(solving_->query, outcome, round_ + 1);
  } else {
    answer.say({"The time ran out before the solver had the goal. Try a larger :timeout."});
  }
  answer.out_of_work = !answer.decided();
  answer = end(std::move(answer));
  return answer.decided() ? answer : failure_;
}

}  // namespace smtlink::planner
