#include "planner/failure.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "solve/shape.h"
#include "term/pretty.h"

namespace smtlink::planner {
namespace {

constexpr int kManyRounds = 8;
constexpr std::size_t kMostOpenedNamed = 5;

void suggest_closing(const Builder& builder, Lines& lines) {
  std::vector<std::string> names;
  for (const Call& call : builder.calls()) {
    if (call.closed || call.origin.nesting || builder.is_interpreted(call.key.function)) continue;
    const std::string name = term::show_value(call.key.function);
    if (builder.world().function(call.key.function).predefined ||
        term::is_ours(call.key.function) || std::ranges::count(names, name) > 0)
      continue;
    if (names.size() < kMostOpenedNamed) names.push_back(name);
  }
  if (names.empty()) return;
  lines.push_back(
      fmt::format("If the body of one of these does not matter, list it in :closed: {}.",
                  fmt::join(names, ", ")));
}

}  // namespace

Lines explain_degree(const Builder& builder, long limit) {
  Lines lines{
      fmt::format("The goal unfolds to a polynomial whose degree is above {}. More time will "
                  "not help. State it for any number of steps, or keep a function closed.",
                  limit)};
  suggest_closing(builder, lines);
  return lines;
}

Lines explain_unfinished(const Builder& builder, int rounds, bool out_of_work) {
  Lines lines{
      fmt::format("The goal may be false. {} after {} rounds, in each of which the solver found "
                  "values that were no counterexample.",
                  out_of_work ? "The time ran out" : "Smtlink stopped adding facts", rounds)};
  lines.emplace_back(out_of_work && rounds < kManyRounds
                         ? "Try a larger :timeout."
                         : "More rounds seldom help. State a step of the argument with "
                           ":hypotheses, or as a lemma.");
  suggest_closing(builder, lines);
  return lines;
}

Lines explain_silence(const Builder& builder, const core::Formula& formula,
                      const solve::Outcome& outcome, int rounds) {
  const bool claimed = outcome.kind != solve::Outcome::Kind::kUnknown;
  const bool out_of_work = outcome.reason.find("time ran out") != std::string::npos;
  if (!claimed && out_of_work && rounds >= kManyRounds)
    return explain_unfinished(builder, rounds, true);
  Lines lines{(claimed ? "No counterexample and no certificate was found: "
                       : "The solver gave no answer: ") +
              outcome.reason + "."};
  const solve::Shape shape(formula);
  if (outcome.reason.find("memory limit") != std::string::npos) {
    lines.emplace_back("Raise :memory.");
  } else if (claimed && !out_of_work) {
    lines.emplace_back("More time will not help. State a step with :hypotheses.");
  } else if (shape.nonlinear() && shape.has_integers()) {
    lines.emplace_back(
        "The goal multiplies integers, which no method decides. Bound them, or state a step with "
        ":hypotheses.");
  } else if (out_of_work) {
    lines.emplace_back("Try a larger :timeout, or state a step with :hypotheses.");
  }
  suggest_closing(builder, lines);
  return lines;
}

}  // namespace smtlink::planner
