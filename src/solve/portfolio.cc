#include "solve/portfolio.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "solve/entrants.h"
#include "solve/messages.h"

namespace smtlink::solve {

std::unique_ptr<Contest> Portfolio::begin(const core::Formula& formula,
                                          const std::function<std::string()>& comments) {
  return std::make_unique<Contest>(track_, formula,
                                   settings_.custom.is_nil()
                                       ? deciding_entrants(formula, expected_)
                                       : std::vector{custom_entrant(settings_.custom, comments())});
}

Outcome Portfolio::resume(Contest& contest, Budget budget, bool hurried) {
  const work::Uncounted uncounted;
  std::vector<std::string> names;
  for (const Entrant& entrant : contest.race().entrants()) {
    if (std::ranges::count(names, entrant.description) == 0) names.push_back(entrant.description);
  }
  settings_.announce(fmt::format("{}", fmt::join(names, ", ")));
  Outcome outcome = contest.resume(budget, hurried);
  // A formula that follows one with a model usually has a model too.
  expected_ = outcome.kind == Outcome::Kind::kModel ? Expectation::kModel : Expectation::kEither;
  return outcome;
}

Outcome Portfolio::rationalise(const core::Formula& formula, const Outcome& model, Budget budget) {
  const Entrant entrant{Task::kProbe, "rational " + print_model(formula, model),
                        "fixing variables"};
  return Contest(track_, formula, {entrant}).resume(budget, /*hurried=*/false);
}

std::vector<std::size_t> Portfolio::needed(const core::Formula& formula, Budget budget) {
  Race race(track_, print_formula(formula), trimming_entrants(formula));
  std::vector<std::size_t> positions;
  while (const std::optional<Race::Result> result = race.next(budget)) {
    std::string_view rest = result->reply;
    if (trusted::take_word(rest) != "needed") continue;
    while (!rest.empty()) positions.push_back(std::stoul(trusted::take_word(rest)));
    std::ranges::sort(positions);
    return positions;
  }
  positions.resize(formula.assertions.size());
  std::iota(positions.begin(), positions.end(), 0);
  return positions;
}

}  // namespace smtlink::solve
