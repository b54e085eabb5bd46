#include "strategy/bound.h"

#include <fmt/format.h>

#include "induction/algorithms/threshold.h"
#include "induction/problem.h"
#include "strategy/table.h"
#include "term/pretty.h"

namespace smtlink::strategy {
namespace {

using namespace induction;  // NOLINT(google-build-using-namespace)

constexpr double kAsGoodAsEndless = 1e100;
constexpr int kAttemptPart = 10;  // Of the budget. An attempt may overdraw its own.

bool is_linear_in(const Value& unknown, const Value& term) {
  const auto is_free = [&](const Value& part) { return !mentions(part, {unknown}); };
  const auto is_linear = [&](const Value& part) { return is_linear_in(unknown, part); };
  if (term == unknown || is_free(term)) return true;
  const Value& function = term.car();
  const bool keeps_it_so =
      function == sym<"BINARY-+">() || function == sym<"UNARY--">() ||
      (function == sym<"IF">() && is_free(term[1])) ||
      (function == sym<"BINARY-*">() && (is_free(term[1]) || is_free(term[2])));
  return keeps_it_so && std::ranges::all_of(term.cdr().items(), is_linear);
}

// The goal's parts, if just one of them mentions the unknown and that compares it linearly.
std::optional<Threshold> as_threshold(const Value& unknown, Problem& problem) {
  const auto parts_with_unknown = [&](const Terms& terms) {
    Terms parts;
    for (const Value& each : terms) {
      add_all(parts,
              mentions(each, {unknown}) ? conjuncts(problem.unfolder.opened(each)) : Terms{each});
    }
    return parts;
  };
  const auto has_unknown = [&](const Value& part) { return mentions(part, {unknown}); };
  const Terms hypotheses = parts_with_unknown(problem.hypotheses);
  Terms comparisons = selected(hypotheses, has_unknown);
  Terms conditions = selected(hypotheses, std::not_fn(has_unknown));
  if (!comparisons.empty()) conditions.push_back(negation(problem.claim));
  for (const Value& part : selected(parts_with_unknown({problem.claim}), has_unknown))
    comparisons.push_back(negation(part));
  const auto slack = comparisons.size() == 1 ? slack_of(comparisons[0]) : std::nullopt;
  if (!slack || !is_linear_in(unknown, *slack)) return std::nullopt;
  return Threshold{conditions, comparisons[0], unknown, mpq_class(1, 1000), {}};
}

std::vector<std::string> describe(const Bracket& bracket, const std::string& name) {
  std::vector<std::string> lines;
  if (bracket.proved) {
    lines.push_back(
        fmt::format("Smtlink proved the goal with {} = {:.6g}.", name, bracket.proved->get_d()));
  } else if (bracket.reached) {
    lines.push_back(
        fmt::format("Smtlink found no value of {} with which it could prove the goal. There may be "
                    "none, or it may need a larger :timeout.",
                    name));
  } else {
    lines.push_back(fmt::format(
        "Smtlink found no values at which {} matters. Check that the hypotheses can hold.", name));
  }
  if (!bracket.reached) return lines;
  if (abs(*bracket.reached) > kAsGoodAsEndless) {
    lines.emplace_back("The inputs that it tried went past every bound.");
    return lines;
  }
  lines.push_back(fmt::format("No value {} {:.6g} can work, as these inputs show:",
                              bracket.is_upper ? "below" : "above", bracket.reached->get_d()));
  for (const auto& [variable, value] : bracket.witness)
    lines.push_back("  " + term::show_value(variable) + " = " + term::show_value(value));
  return lines;
}

}  // namespace

planner::Answer find_bound(const Value& unknown, const Value& goal,
                           const building::Options& options, const planner::Tools& tools,
                           library::Index& index) {
  const std::string name = term::show_value(unknown);
  const Budget budget = Budget::of(options.budget);
  std::optional<Threshold> threshold;
  try {
    Problem problem(literals_of({goal}), options, tools);
    threshold = as_threshold(unknown, problem);
  } catch (const TooLarge&) {
    return Answer().say(
        {"The goal is too large to find a bound in. Keep a function closed with :closed."});
  }
  if (!threshold) {
    return Answer().say(
        {fmt::format("{0} must stand in just one comparison, in the conclusion or a hypothesis, as "
                     "in (<= (abs x) (* {0} u)) or (<= {0} n). It may only be added and multiplied "
                     "by other terms, so write a new variable for a power or reciprocal of it.",
                     name)});
  }
  building::Options brief = options;
  brief.definitions = Value();
  brief.budget = options.budget / kAttemptPart;
  threshold->decide = [&](const mpq_class& value) {
    const Value literals = literals_of({term::substitute(goal, {unknown}, {constant(value)})});
    work::Profile unseen;
    return follow_table(literals, brief, tools, index, unseen);
  };
  const Bracket bracket = find_threshold(tools.world, *threshold, budget);
  Answer answer;
  if (bracket.proved)
    answer = {Answer::Kind::kProved,
              Value::list({Value::list({constant(*bracket.proved)}), Value(), Value()})};
  return answer.say(describe(bracket, name));
}

}  // namespace smtlink::strategy
