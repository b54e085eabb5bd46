#include "library/trials.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "planner/subgoal.h"

namespace smtlink::library {
namespace {

using building::Opening;
using building::Options;
using planner::Answer;

struct Trial {
  std::size_t theorems;
  Opening opening;
  double share;
};

constexpr std::array<Trial, Trials::kAll> kTrials{{{5, Opening::kLast, 0.6},
                                                   {48, Opening::kLast, 1},
                                                   {16, Opening::kLate, 1.2},
                                                   {8, Opening::kAtOnce, 1},
                                                   {160, Opening::kLast, 0.8}}};
constexpr double kGraceShare = 0.6;  // Of the later trials' work.
// A shorter hint may cost this many times what the proof did, and this much more.
constexpr int kShorteningFactor = 4;
constexpr Work kShortening = 200_units;

}  // namespace

Options Trials::with_best(std::size_t count) const {
  Options options = options_;
  for (std::size_t i = 0;
       i < std::min(count == 0 ? 0 : count + selection_.renamings, selection_.names.size()); ++i) {
    if (std::ranges::count(options.tried, selection_.names[i]) == 0)
      options.tried.push_back(selection_.names[i]);
  }
  return options;
}

// The theorems of an unsatisfiable core may not bring in the terms that they need, so they are
// tried.
Answer Trials::with_hint(Answer answer, Options options, Budget budget) {
  std::vector<Value> cited;
  for (const Value& source : answer.plan[0].items()) {
    if (source.car().is_keyword("THEOREM") && std::ranges::count(options.tried, source[1]) > 0)
      cited.push_back(source[1]);
  }
  // Types are used before the solver sees the formula, so they are in no core.
  std::ranges::copy_if(cited, std::back_inserter(answer.needed), [&](const Value& name) {
    const Value& formula = tools_.world.theorem(name).formula;
    const Value& conclusion = formula.car() == term::sym<"IMPLIES">() ? formula[2] : formula;
    return conclusion.length() == 2 && conclusion.car() != term::sym<"NOT">() &&
           is_commonplace(conclusion.car());
  });
  const std::vector<Value> tried = options.tried;
  for (const std::vector<Value>& fewer : {answer.needed, cited}) {
    std::erase_if(options.tried,
                  [&](const Value& name) { return std::ranges::count(fewer, name) == 0; });
    if (options.tried == tried) break;
    Answer shorter = planner::attempt({literals_, options, budget.left() / 2}, tools_);
    if (!shorter.proved()) {
      options.tried = tried;
      continue;
    }
    answer = std::move(shorter);
    break;
  }
  std::vector<Value> hint{Value::keyword("HINT"), Value::keyword("TRY"),
                          Value::list(options.tried)};
  building::append_opening(options.opening, hint);
  answer.report.push_back(
      Value::string("Smtlink searched for lemmas. These options repeat the proof with no search:"));
  answer.report.push_back(Value::list(hint));
  return answer;
}

Answer Trials::resume(Budget budget, std::size_t end) {
  while (has(end)) {
    const std::size_t position = next_++;
    const Trial& trial = kTrials.at(position);
    const auto is_same = [&](const Trial& earlier) {
      return earlier.opening == trial.opening && earlier.theorems >= selection_.names.size();
    };
    if (std::any_of(kTrials.begin(), kTrials.begin() + static_cast<long>(position), is_same))
      continue;
    double shares = 0;
    for (std::size_t i = position; i < end; ++i) shares += kTrials[i].share;
    Options options = with_best(trial.theorems);
    options.opening = trial.opening;
    tools_.host.trying(fmt::format("trying {} theorems", options.tried.size()));
    const work::Stopwatch stopwatch;
    const Work own = share_of(budget.left(), trial.share / shares);
    const Work grace = share_of(budget.left() - own, kGraceShare);
    Answer answer = planner::attempt({literals_, options, own, grace, /*cites=*/true}, tools_);
    tools_.stages.add(fmt::format("trial of {}", options.tried.size()), stopwatch,
                      answer.outcome());
    if (answer.refuted()) return answer;
    if (answer.proved()) {
      return with_hint(answer, options,
                       budget.at_most(kShorteningFactor * stopwatch.work() + kShortening));
    }
  }
  return {};
}

}  // namespace smtlink::library
