// The planner's tools as the engine has them, with real workers and a stand-in for ACL2.
#pragma once

#include <gmock/gmock.h>
#include <sys/resource.h>

#include "model/evaluator.h"
#include "planner/readings.h"
#include "planner/test_host.h"
#include "solve/track.h"
#include "wire/text.h"

namespace smtlink {

inline void PrintTo(const Value& value, std::ostream* out) { *out << wire::print(value); }

}  // namespace smtlink

namespace smtlink::planner {

constexpr Work kGoalBudget = 30'000_units;

// The names of the theorems and definitions that PLAN cites, and of the functions whose congruence
// it does.
inline std::vector<std::string> cited_by(const Value& plan) {
  std::vector<std::string> names;
  for (const Value& source : plan[0].items()) {
    if (source.car().is_keyword("THEOREM")) names.push_back(source[1].text());
    if (source.car().is_keyword("CONGRUENCE")) names.push_back("congruence of " + source[1].text());
  }
  return names;
}

inline std::string text_of(const Answer& answer) { return wire::print(Value::list(answer.report)); }

inline void PrintTo(const Answer& answer, std::ostream* out) {
  *out << answer.outcome() << ' ' << text_of(answer) << ' '
       << testing::PrintToString(cited_by(answer.plan));
}

inline Value value_in(const model::Environment& values, std::string_view variable) {
  const auto found =
      std::ranges::find(values, read_lisp(variable), [](auto& e) { return e.first; });
  return found == values.end() ? Value() : found->second;
}

// With a certificate, by a plan that cites at least NAMES.
inline testing::Matcher<const Answer&> IsProved(const std::vector<std::string>& names = {}) {
  return testing::AllOf(
      testing::Property("proved", &Answer::proved, true),
      testing::Field("certificate", &Answer::certificate, testing::Ne(Value())),
      testing::ResultOf([](const Answer& answer) { return cited_by(answer.plan); },
                        testing::IsSupersetOf(names)));
}

class Bench {
 public:
  explicit Bench(unsigned cores = 2) : track(solve::help, cores) {
    constexpr rlim_t kLargeStack = rlim_t{120} << 20U;  // Linux leaves at least this much room.
    rlimit limit{};
    getrlimit(RLIMIT_STACK, &limit);
    limit.rlim_cur = std::min(limit.rlim_max, std::max(limit.rlim_cur, kLargeStack));
    setrlimit(RLIMIT_STACK, &limit);
  }

  // Z3's word is never taken, so a proof has a certificate.
  static Options options(std::string_view properties = "") {
    return Options::read(read_lisp("(:checked t " + std::string(properties) + ")"), kGoalBudget);
  }

  // The planner alone, with no induction and no search for lemmas, in steps of at most TURN.
  Answer refine(std::string_view goal, const Options& given = options(), Work turn = kEndless) {
    const Value literals = host.literals(goal);
    const Budget budget = Budget::of(given.budget);
    Readings readings(literals, given, tools, {.scale = given.budget, .ceiling = budget});
    Answer answer;
    while (!answer.decided() && !readings.refinement().is_over() && !budget.is_spent()) {
      answer = readings.step(budget.at_most(turn));
      if (turn != kEndless) readings.refinement().pause();
    }
    if (!answer.decided() && readings.is_waiting_for_circuit())
      answer = readings.wait_for_circuit(budget);
    return answer.decided() ? answer : readings.verdict();
  }

  [[nodiscard]] bool is_false_at(std::string_view goal, const model::Environment& values) {
    constexpr long kFuel = 1'000'000;
    return model::Evaluator(world).evaluate(host.term(goal), values, kFuel) == Value();
  }

  // Whether the answer has values that make the goal false.
  testing::AssertionResult refutes(const Answer& answer, std::string_view goal) {
    if (answer.refuted() && is_false_at(goal, answer.counterexample))
      return testing::AssertionSuccess();
    return testing::AssertionFailure() << testing::PrintToString(answer);
  }

  testing::AssertionResult is_refuted(std::string_view goal, const Options& given = options()) {
    return refutes(refine(goal, given), goal);
  }

  TestHost host;
  solve::TestTrack track;
  solve::Portfolio solver{track.track(), {}};
  World world{host};
  work::Profile stages;
  const Tools tools{world, host, solver, stages};
};

class BenchTest : public testing::Test, public Bench {};

}  // namespace smtlink::planner
