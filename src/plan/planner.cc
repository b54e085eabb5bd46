// The search. Solve; if there is a model, evaluate the real goal under it; if the goal is false,
// that is the counterexample; otherwise add the facts that the model breaks, and solve again.
#include "plan/planner.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "model/concrete.h"
#include "model/report.h"
#include "plan/explain.h"
#include "plan/limits.h"
#include "plan/problem.h"
#include "term/primitives.h"

namespace smtlink::plan {
namespace {

using namespace std::chrono_literals;
using model::Environment;
using solve::Clock;
using solve::Outcome;

constexpr int kMostRounds = 400;
constexpr int kFewTrials = 100;
constexpr int kManyTrials = 3000;

Value string_list(const Lines& lines) {
  std::vector<Value> strings;
  for (const std::string& line : lines) strings.push_back(Value::string(line));
  return Value::list(strings);
}

Value unknown(const Lines& lines) {
  return Value::list({Value::keyword("UNKNOWN"), string_list(lines)});
}

// FORMULA, with the variable held at the value.
core::Formula pinned(core::Formula formula, core::Id variable, const mpq_class& value) {
  const auto number = static_cast<core::Id>(formula.nodes.size());
  formula.nodes.push_back({core::Op::kNumber, {}, value});
  formula.nodes.push_back({core::Op::kEqual, {variable, number}});
  formula.assertions.push_back(number + 1);
  return formula;
}

class Search {
 public:
  Search(const Value& literals, const Options& options, Host& host, solve::Solver& solver)
      : options_(options),
        host_(host),
        solver_(solver),
        deadline_(Clock::now() + options.timeout),
        problem_(literals, options, host, deadline_),
        refuter_(problem_.builder(), problem_.literals()) {}

  Value run() {
    try {
      problem_.assume_goal_is_false();
      // A false claim would make the formula unsatisfiable, and hide that the goal is false too.
      if (!options_.claims.empty() || !options_.functions.empty()) {
        if (auto found = refuter_.sample(kFewTrials)) return counterexample(*found);
      }
      problem_.assume_claims();
      return refine_until_decided();
    } catch (const Contradiction&) {
      const Query query = problem_.query();
      const Outcome outcome = decide(query, options_.timeout, /*hurried=*/false);
      return outcome.kind == Outcome::Kind::kRefuted ? proof(query, outcome) : gave_up(outcome);
    }
  }

 private:
  [[nodiscard]] const Builder& builder() const { return problem_.builder(); }

  Outcome decide(const Query& query, Clock::duration allowance, bool hurried) {
    solver_.hurry(hurried);
    if (options_.smtlib) write_smtlib(*options_.smtlib, builder(), query.abstraction);
    solver_.describe_variables([&] { return describe_variables(builder(), query.abstraction); });
    return solver_.decide(query.abstraction.formula, std::min(deadline_, Clock::now() + allowance));
  }

  // How long to wait before looking for more facts, or for a counterexample by trial.
  [[nodiscard]] Clock::duration allowance() const {
    if (problem_.has_opaque_calls()) return options_.timeout / (stalls_ == 0 ? 10 : 5);
    return std::min<Clock::duration>(options_.timeout / 10, 500ms);
  }

  Value refine_until_decided() {
    for (int round = 0;; ++round) {
      problem_.saturate();
      host_.trying(
          fmt::format("solving round {}, with {} facts", round + 1, builder().reasons().size()));
      Query query = problem_.query();
      // Cuts may go on for ever where the exact reading would finish, so it gets its turns too.
      Outcome outcome = decide(query, allowance(), /*hurried=*/round % 8 != 7);
      bool waited = false;
      if (outcome.kind == Outcome::Kind::kUnknown) {
        if (!stalled_) {
          if (auto found = refuter_.sample(kManyTrials)) return counterexample(*found);
          stalled_ = std::move(query);
        }
        if (refine_blindly()) continue;
        // Facts chosen with no model to guide them may only have made the formula harder.
        query = *std::exchange(stalled_, std::nullopt);
        outcome = decide(query, options_.timeout, /*hurried=*/true);
      }
      for (; outcome.kind == Outcome::Kind::kModel; waited = true) {
        const model::Model model(builder(), query.abstraction, outcome);
        if (auto found = look_near(model, outcome, round)) return counterexample(*found);
        if (refine(model, round)) break;
        if (waited || !outcome.relaxed) return unconfirmed(query, outcome, model);
        if (auto found = refuter_.sample(kManyTrials)) return counterexample(*found);
        outcome = decide(query, options_.timeout, /*hurried=*/false);
      }
      if (outcome.kind == Outcome::Kind::kRefuted) return proof(query, outcome);
      if (outcome.kind == Outcome::Kind::kUnknown) return gave_up(outcome);
    }
  }

  std::optional<Environment> confirm(const model::Model& model, const Outcome& outcome) {
    return refuter_.confirm(model::concretise(builder(), model),
                            outcome.irrational.empty() && !outcome.relaxed);
  }

  std::optional<Environment> look_near(const model::Model& model, const Outcome& outcome,
                                       int round) {
    if (auto found = confirm(model, outcome)) return found;
    return round % 4 == 2 ? refuter_.sample(kFewTrials * (1 + round / 4)) : std::nullopt;
  }

  // Each of these says whether there are now more facts to solve with.
  bool refine(const model::Model& model, int round) {
    if (round >= kMostRounds || Clock::now() > deadline_ - options_.timeout / 20) return false;
    // Cheap facts may never run out, so now and then the dearer ones go in with them.
    Effort least = round % 4 == 3 ? Effort::kNewTerms : Effort::kBasic;
    if (round % 12 == 11) least = Effort::kLastResort;
    return std::ranges::any_of(std::array{Effort::kBasic, Effort::kNewTerms, Effort::kLastResort},
                               [&](Effort effort) {
                                 return effort >= least && problem_.refine({&model, effort});
                               });
  }

  bool refine_blindly() {
    while (stalls_ < 2) {
      if (problem_.refine({nullptr, stalls_++ == 0 ? Effort::kBasic : Effort::kNewTerms}))
        return true;
    }
    return false;
  }

  Value unconfirmed(const Query& query, const Outcome& outcome, const model::Model& model) {
    auto found = refuter_.sample(kManyTrials);
    if (!found) found = rational_point(query, outcome);
    if (found) return counterexample(*found);
    return unknown(explain_model(builder(), query.abstraction, outcome, model));
  }

  // Holds an irrational variable at one simple fraction after another, and solves for the rest.
  std::optional<Environment> rational_point(const Query& query, const Outcome& outcome) {
    constexpr int kLargestDenominator = 17;
    if (outcome.irrational.empty()) return std::nullopt;
    host_.trying("looking for a rational point");
    if (auto found = refuter_.sample_nearby()) return found;
    const Clock::time_point stop = std::min(deadline_, Clock::now() + 3s);
    const auto solve_at = [&](core::Id variable, const mpq_class& value) {
      const Outcome other = solver_.decide(pinned(query.abstraction.formula, variable, value),
                                           std::min(stop, Clock::now() + 300ms));
      if (other.kind != Outcome::Kind::kModel) return std::optional<Environment>();
      return confirm(model::Model(builder(), query.abstraction, other), other);
    };
    // Often it is an imaginary part, and the goal is false on the real line too.
    for (const core::Id variable : outcome.irrational) {
      if (Clock::now() > stop) return std::nullopt;
      if (auto found = solve_at(variable, 0)) return found;
    }
    for (int denominator = 1; denominator <= kLargestDenominator; ++denominator) {
      for (const core::Id variable : outcome.irrational) {
        const mpz_class nearest = term::floor_of(outcome.values.at(variable) * denominator);
        for (const int offset : {0, 1, -1, 2, -2, 3}) {
          const mpz_class numerator = nearest + offset;
          if (gcd(numerator, mpz_class(denominator)) != 1) continue;
          if (Clock::now() > stop) return std::nullopt;
          if (auto found = solve_at(variable, {numerator, denominator})) return found;
        }
      }
    }
    return std::nullopt;
  }

  Value counterexample(const Environment& found) {
    const Environment simplest = refuter_.shrink(found);
    std::vector<Value> pairs;
    for (const auto& [name, value] : simplest) pairs.push_back(Value::cons(name, value));
    return Value::list(
        {Value::keyword("COUNTEREXAMPLE"), Value::list(pairs),
         string_list(model::describe(builder().world(), problem_.literals(), simplest))});
  }

  static Value gave_up(const Outcome& outcome) {
    return unknown({"The solver gave no answer: " + outcome.reason + ".",
                    "Try a larger :timeout, a lemma for part of the goal, or :closed on a function "
                    "whose body does not matter."});
  }

  Value proof(const Query& query, Outcome outcome) {
    const core::Formula& formula = query.abstraction.formula;
    if (options_.checked && outcome.certificate.is_nil()) {
      host_.trying("searching for a certificate");
      outcome = solver_.certify(formula, deadline_);
      if (outcome.kind != Outcome::Kind::kRefuted) {
        return unknown(
            {"Z3 says that the goal is true, but no certificate was found: " + outcome.reason + ".",
             "Try a larger :timeout, a lemma for part of the goal, or the trusted book."});
      }
    }
    Lines lines;
    if (options_.explain) {
      lines = explain_proof(builder(), problem_.literals(), query.abstraction,
                            solver_.needed(formula, deadline_));
    }
    return Value::list({Value::keyword("PLAN"), builder().kernel().plan(query.extent, query.live),
                        outcome.certificate, string_list(lines)});
  }

  const Options& options_;
  Host& host_;
  solve::Solver& solver_;
  Clock::time_point deadline_;
  Problem problem_;
  model::Refuter refuter_;
  std::optional<Query> stalled_;  // The first that the solver did not answer in time.
  int stalls_ = 0;
};

}  // namespace

Value answer(const Value& literals, const Value& options, Host& host, solve::Solver& solver) {
  try {
    return Search(literals, Options::read(options), host, solver).run();
  } catch (const Refusal& refusal) {
    return unknown({refusal.what()});
  }
}

}  // namespace smtlink::plan
