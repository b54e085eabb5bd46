// The search. Solve; if there is a model, evaluate the real goal under it; if the goal is false,
// that is the counterexample; otherwise add the facts that the model breaks, and solve again.
#include "planner/planner.h"

#include <fmt/format.h>

#include <algorithm>

#include "building/limits.h"
#include "model/concrete.h"
#include "model/report.h"
#include "planner/circuit_reading.h"
#include "planner/explain.h"
#include "planner/failure.h"
#include "planner/goal.h"
#include "planner/irrational.h"
#include "planner/linear_sketch.h"
#include "planner/unrolling.h"
#include "solve/shape.h"
#include "tuning/tuning.h"

namespace smtlink::planner {
namespace {

using model::Environment;
using solve::Outcome;

std::vector<Value> report_of(const Lines& lines) {
  std::vector<Value> strings;
  for (const std::string& line : lines) strings.push_back(Value::string(line));
  return strings;
}

Answer unknown(const Lines& lines) { return {.report = report_of(lines)}; }

Answer proved(const Value& plan, const Value& certificate, const Lines& lines) {
  return {Answer::Kind::kProved, plan, certificate, {}, {}, report_of(lines)};
}

Clock::duration patience(Clock::duration limit) {
  return std::min(std::chrono::duration_cast<Clock::duration>(limit * tuning::kPatience),
                  tuning::kLongestPatience);
}

// Linear arithmetic over the reals does, so to start again with more facts only loses its progress.
bool always_ends(const Query& query) {
  const solve::Shape shape(query.abstraction.formula);
  return !shape.nonlinear() && !shape.has_integers();
}

struct Falsified {
  Environment values;
};

struct Proved {
  Answer answer;
};

class Planner {
 public:
  Planner(const Value& literals, const Options& options, const Tools& tools, Search search)
      : literals_(literals),
        options_(options),
        host_(tools.host),
        solver_(tools.solver),
        world_(tools.world),
        search_(std::move(search)),
        deadline_(Clock::now() + options.timeout),
        patience_(options.checked ? deadline_ : Clock::now() + patience(options.timeout)),
        goal_(literals, options, world_, deadline_, theories::Reading::kArithmetic),
        falsifier_(goal_.builder(), goal_.literals()) {}

  ~Planner() { solver_.meanwhile(nullptr); }
  Planner(const Planner&) = delete;
  Planner& operator=(const Planner&) = delete;

  Answer run() {
    try {
      Answer answer = read_as_arithmetic();
      if (answer.decided()) return with_vacuity(answer);
      answer.out_of_time = Clock::now() > last_call();
      if (!answer.out_of_time && !refused_) hand_over(Occasion::kStuck, last_call());
      consult_circuit(options_.brief && prospect_ != Prospect::kLikely ? Clock::now()
                                                                       : last_call());
      if (!search_report_.empty()) answer.report = search_report_;
      for (const Value& line : report_of(explain_missing_book(builder())))
        answer.report.push_back(line);
      if (circuit_ && !circuit_->fault().empty())
        answer.report.push_back(Value::string(circuit_->fault() + "."));
      return answer;
    } catch (const Falsified& falsified) {
      return counterexample(falsified.values);
    } catch (const Proved& proved) {
      return with_vacuity(proved.answer);
    }
  }

 private:
  [[nodiscard]] const Builder& builder() const { return goal_.builder(); }
  [[nodiscard]] Clock::time_point last_call() const {
    return deadline_ - options_.timeout / tuning::kReportingPart;
  }

  Answer read_as_arithmetic() {
    try {
      goal_.assume_goal_is_false();
      // A false claim would make the formula unsatisfiable, and hide that the goal is false too.
      if (!options_.claims.empty() || !options_.functions.empty()) sample(tuning::kFewTrials);
      goal_.assume_claims();
      if (!options_.invariant.is_nil() || !options_.auxiliary.empty())
        hand_over(Occasion::kAsked, last_call());
      enter_circuit();
      return refine_until_decided();
    } catch (const Contradiction&) {
      const Query query = goal_.query();
      return conclude(query, decide(query, options_.timeout, /*hurried=*/false));
    } catch (const Refusal& refusal) {
      refused_ = round_ < 0;
      return unknown({refusal.what()});
    }
  }

  void enter_circuit() {
    prospect_ = options_.custom ? Prospect::kNone : circuit_prospect(builder());
    if (prospect_ == Prospect::kNone) return;
    // The file of :smtlib is the arithmetic reading's query, so that must get to be written.
    if (prospect_ == Prospect::kLikely && !options_.smtlib) {
      consult_circuit(std::min(last_call(), Clock::now() + tuning::kCircuitHeadStart));
    }
    watch_circuit();
  }

  void watch_circuit() {
    solver_.meanwhile([this, start = Clock::now() + tuning::kCircuitDelay] {
      if (circuit_ || Clock::now() > start) consult_circuit(Clock::now());
    });
  }

  // Throws whatever the circuit has found by then.
  void consult_circuit(Clock::time_point until) {
    if (prospect_ == Prospect::kNone) return;
    if (!circuit_) circuit_.emplace(literals_, options_, world_, deadline_, falsifier_);
    auto finding = circuit_->wait(until);
    if (!finding) return;
    if (auto* values = std::get_if<Environment>(&*finding)) throw Falsified{std::move(*values)};
    const auto& [plan, certificate] = std::get<CircuitReading::Proof>(*finding);
    Lines lines;
    if (options_.explain) {
      lines = explain_circuit(circuit_->goal().builder(), goal_.literals(),
                              circuit_->query().abstraction);
    }
    throw Proved{proved(plan, certificate, lines)};
  }

  // Throws whatever the search finds.
  void hand_over(Occasion occasion, Clock::time_point until) {
    if (!search_) return;
    solver_.meanwhile(nullptr);
    interrupted_ = true;
    Answer answer = search_(occasion, has_recursion(builder()), until);
    answer.searched = true;
    if (answer.proved()) throw Proved{std::move(answer)};
    if (answer.refuted()) {
      if (auto found = falsifier_.confirm(answer.counterexample, true)) throw Falsified{*found};
    }
    if (!answer.report.empty()) search_report_ = std::move(answer.report);
    watch_circuit();
  }

  [[nodiscard]] Clock::duration time_to_search() const {
    if (!search_ || interrupted_) return options_.timeout;
    return time_before_search(builder(), options_.timeout) -
           (Clock::now() - (deadline_ - options_.timeout));
  }

  void search_if_due() {
    if (time_to_search() > Clock::duration::zero()) return;
    const auto share = (deadline_ - Clock::now()) * tuning::kSearchShare;
    hand_over(Occasion::kSlow, Clock::now() + std::chrono::duration_cast<Clock::duration>(share));
  }

  // The four steps of docs/architecture.md.
  Answer refine_until_decided() {
    for (Query query = sketch(build());;) {
      const Outcome outcome = solve(query);
      if (outcome.kind != Outcome::Kind::kModel) return conclude(query, outcome);

      const model::Model model(builder(), query.abstraction, outcome.values);
      if (const auto found = evaluate(model, outcome)) return counterexample(*found);
      if (const auto point = irrational_point(query, outcome, model, /*is_last=*/false))
        return reported(*point);

      search_if_due();
      if (refine(model)) {
        query = build();
      } else if (!insist_on_integers(outcome)) {
        return unconfirmed(query, outcome, model);
      }
    }
  }

  // Many theorems take many rounds, so those begin on the linear sketch.
  Query sketch(Query query) {
    if (options_.tried.size() < tuning::kManyTheorems) return query;
    const Clock::time_point until = Clock::now() + options_.timeout * 2 / 3;
    for (;; query = build()) {
      const auto linear = linear_sketch(query.abstraction);
      if (!linear) return query;
      solver_.hurry(true);
      const Outcome outcome = solver_.decide(linear->formula, until);
      if (outcome.kind != Outcome::Kind::kModel) return query;
      const model::Model model(builder(), *linear, outcome.values);
      if (!goal_.refine({&model, Effort::kBasic, true, true}) &&
          !goal_.refine({&model, Effort::kNewTerms, true, true}))
        return query;
    }
  }

  // Begins a round.
  Query build() {
    ++round_;
    insisting_ = false;
    goal_.saturate();
    host_.trying(
        fmt::format("solving round {}, with {} facts", round_ + 1, builder().reasons().size()));
    return goal_.query();
  }

  // If the solver stalls, the outcome may be about another query, which then replaces this one.
  Outcome solve(Query& query) {
    if (insisting_) return decide(query, options_.timeout, /*hurried=*/false);
    for (;; query = build()) {
      const bool hurried = !tuning::kExactReading.has(round_);
      const Clock::duration pause = std::max(time_to_search(), tuning::kShortestSlice);
      Outcome outcome = decide(query, std::min(pause, allowance(query)), hurried);
      if (outcome.kind == Outcome::Kind::kUnknown && pause < allowance(query)) {
        search_if_due();
        outcome = decide(query, allowance(query), hurried);
      }
      if (outcome.kind != Outcome::Kind::kUnknown) return outcome;
      if (!stalled_) {
        sample(tuning::kManyTrials);
        stalled_ = query;
      }
      // A search's goal has so little time that a stall says little about its formula.
      if ((options_.brief || !always_ends(query)) && refine_blindly()) continue;
      // Facts chosen with no model to guide them may only have made the formula harder.
      query = *std::exchange(stalled_, std::nullopt);
      return decide(query, options_.timeout, /*hurried=*/true);
    }
  }

  std::optional<Environment> evaluate(const model::Model& model, const Outcome& outcome) {
    if (auto found = confirm(model, outcome)) return found;
    if (!tuning::kSampling.has(round_)) return std::nullopt;
    return falsifier_.sample(tuning::kFewTrials * (1 + round_ / tuning::kSampling.rounds));
  }

  // Each of these two says whether there are now more facts to solve with.
  bool refine(const model::Model& model) {
    const int most =
        options_.brief ? tuning::kSubgoalRounds + 4 * options_.levels : tuning::kMostRounds;
    if (round_ >= most || Clock::now() > last_call()) return false;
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

  bool refine_blindly() {
    if (Clock::now() > last_call()) return false;
    if (!options_.tried.empty() && blind_trials_++ < tuning::kBlindTrials &&
        goal_.refine({nullptr, Effort::kBasic, true, true}))
      return true;
    while (stalls_ < 2) {
      if (goal_.refine({nullptr, stalls_++ == 0 ? Effort::kBasic : Effort::kNewTerms})) return true;
    }
    return false;
  }

  // No lemma cuts this model off. If it is a relaxed one, the exact reading gets all the time.
  bool insist_on_integers(const Outcome& outcome) {
    if (!outcome.relaxed || std::exchange(insisting_, true)) return false;
    sample(tuning::kManyTrials);
    return true;
  }

  Outcome decide(const Query& query, Clock::duration allowance, bool hurried) {
    solver_.hurry(hurried);
    if (options_.smtlib) write_smtlib(*options_.smtlib, builder(), query.abstraction);
    solver_.describe_variables([&] { return describe_variables(builder(), query.abstraction); });
    const core::Formula& formula = query.abstraction.formula;
    Outcome outcome = solver_.decide(formula, std::min(deadline_, Clock::now() + allowance));
    if (outcome.kind != Outcome::Kind::kClaimed) return outcome;
    sample(tuning::kManyTrials);
    host_.trying("searching for a certificate");
    return solver_.settle(formula, patience_ + options_.grace, deadline_ + options_.grace);
  }

  // How long to wait before looking for more facts, or for a counterexample by trial.
  [[nodiscard]] Clock::duration allowance(const Query& query) const {
    if (always_ends(query)) return options_.timeout / tuning::kLinearStallPart;
    const Clock::duration first = options_.timeout / tuning::kFirstStallPart;
    if (!goal_.has_opaque_calls()) return std::min(first, tuning::kStallWithNoFacts);
    return stalls_ == 0 ? first : options_.timeout / tuning::kLaterStallPart;
  }

  void sample(int trials) {
    if (options_.brief) trials = std::min(trials, tuning::kFewTrials);
    if (auto found = falsifier_.sample(trials)) throw Falsified{*found};
  }

  std::optional<Environment> confirm(const model::Model& model, const Outcome& outcome) {
    const bool exact = outcome.irrational.empty() && !outcome.relaxed;
    if (const auto records = model::concretise_by_fields(builder(), model)) {
      if (auto found = falsifier_.confirm(*records, exact)) return found;
    }
    return falsifier_.confirm(model::concretise(builder(), model), exact);
  }

  Answer unconfirmed(const Query& query, const Outcome& outcome, const model::Model& model) {
    auto found = rational_point(query, outcome);
    if (found) return counterexample(*found);
    if (Clock::now() < deadline_) sample(tuning::kManyTrials);
    if (const auto point = irrational_point(query, outcome, model, /*is_last=*/true))
      return reported(*point);
    if (outcome.irrational.empty() &&
        (Clock::now() > last_call() || round_ >= tuning::kMostRounds)) {
      return unknown(explain_unfinished(builder(), round_ + 1, Clock::now() > last_call()));
    }
    return unknown(explain_model(builder(), query.abstraction, outcome, model));
  }

  std::optional<Environment> rational_point(const Query& query, const Outcome& outcome) {
    if (outcome.irrational.empty()) return std::nullopt;
    host_.trying("looking for a rational point");
    const Outcome other =
        solver_.rationalise(query.abstraction.formula, outcome,
                            std::min(deadline_, Clock::now() + tuning::kRationalPoint));
    if (other.kind == Outcome::Kind::kModel) {
      if (auto found = confirm(model::Model(builder(), query.abstraction, other.values), other))
        return found;
    }
    return Clock::now() < deadline_ ? falsifier_.sample_nearby() : std::nullopt;
  }

  Answer counterexample(const Environment& found) {
    if (options_.brief) return {.kind = Answer::Kind::kRefuted, .counterexample = found};
    return reported({falsifier_.shrink(found), {}});
  }

  Answer reported(const model::RealPoint& point) {
    return {.kind = Answer::Kind::kRefuted,
            .counterexample = point.values,
            .roots = point.roots,
            .report = report_of(model::describe(builder(), goal_.literals(), point))};
  }

  // With elementary functions no model is the last. Otherwise a rational point is looked for first.
  std::optional<model::RealPoint> irrational_point(const Query& query, const Outcome& outcome,
                                                   const model::Model& model, bool is_last) {
    if (!term::has_reals() || options_.brief || !(is_last || has_elementary_call(builder())))
      return std::nullopt;
    return find_irrational_point(goal_, query, outcome, model);
  }

  Answer conclude(const Query& query, const Outcome& outcome) {
    if (outcome.kind == Outcome::Kind::kRefuted ||
        (outcome.kind == Outcome::Kind::kVouched && !options_.checked)) {
      return proof(query, outcome);
    }
    return unknown(explain_silence(builder(), query.abstraction.formula, outcome, round_ + 1));
  }

  Answer proof(const Query& query, const Outcome& outcome) {
    const core::Formula& formula = query.abstraction.formula;
    Lines lines;
    if (options_.explain) {
      lines = explain_proof(builder(), goal_.literals(), query.abstraction,
                            solver_.needed(formula, deadline_));
    }
    Answer answer =
        proved(builder().kernel().plan(query.extent, query.live), outcome.certificate, lines);
    if (options_.cite) answer.needed = theorems_needed(query);
    return answer;
  }

  std::vector<Value> theorems_needed(const Query& query) {
    std::vector<Value> names;
    for (const std::size_t position :
         solver_.needed(query.abstraction.formula, Clock::now() + tuning::kCore)) {
      const auto fact = query.abstraction.facts.at(position);
      const Source* source = fact ? builder().reasons()[*fact].source : nullptr;
      if (source != nullptr) names.push_back(source->entry[1]);
    }
    return names;
  }

  Answer with_vacuity(Answer answer) {
    if (!answer.proved() || options_.brief || options_.hypothesis_count == 0) return answer;
    std::vector<model::Literal> hypotheses = goal_.literals();
    hypotheses.resize(std::min(hypotheses.size(), options_.hypothesis_count));
    answer.may_be_vacuous = !model::Falsifier(builder(), hypotheses).sample(tuning::kFewTrials / 4);
    return answer;
  }

  const Value& literals_;
  const Options& options_;
  Host& host_;
  solve::Solver& solver_;
  World& world_;
  Search search_;
  bool interrupted_ = false;
  bool refused_ = false;
  std::vector<Value> search_report_;
  Clock::time_point deadline_;
  Clock::time_point patience_;
  Goal goal_;
  model::Falsifier falsifier_;
  Prospect prospect_ = Prospect::kNone;
  std::optional<CircuitReading> circuit_;
  std::optional<Query> stalled_;  // The first that the solver did not answer in time.
  int stalls_ = 0;
  int blind_trials_ = 0;
  int round_ = -1;
  bool insisting_ = false;
};

}  // namespace

Answer attempt(const Value& literals, const Options& options, const Tools& tools,
               const Search& search) {
  try {
    return Planner(literals, options, tools, search).run();
  } catch (const Refusal& refusal) {
    return unknown({refusal.what()});
  }
}

}  // namespace smtlink::planner
