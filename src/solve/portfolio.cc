#include "solve/portfolio.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "solve/strategies.h"
#include "solve/text.h"
#include "wire/text.h"

namespace smtlink::solve {
namespace {

using std::chrono::milliseconds;

// How long the exact reading may go on, in a hurry, once the relaxation has a model.
constexpr milliseconds kGrace(40);

Outcome refuted(Value certificate) {
  Outcome outcome;
  outcome.kind = Outcome::Kind::kRefuted;
  outcome.certificate = std::move(certificate);
  return outcome;
}

void add_once(std::vector<std::string>& items, const std::string& item) {
  if (std::ranges::find(items, item) == items.end()) items.push_back(item);
}

std::string describe_setback(const Entrant& entrant, std::string_view word, std::string_view why) {
  if (why.find("out of memory") != std::string_view::npos ||
      why.find("bad_alloc") != std::string_view::npos) {
    return entrant.description + " reached the memory limit";
  }
  return fmt::format("{} {} ({})", entrant.description,
                     word == "ended"    ? "died"
                     : word == "failed" ? "failed"
                                        : "gave up",
                     why.substr(0, why.find(" Legal parameters")));
}

}  // namespace

void Portfolio::describe_variables(const std::function<std::string()>& comments) {
  if (!settings_.custom.is_nil()) comments_ = comments();
}

Outcome Portfolio::finish(Race& race, const core::Formula& formula,
                          Clock::time_point deadline) const {
  std::vector<std::string> names;
  for (const Entrant& entrant : race.entrants()) add_once(names, entrant.description);
  settings_.announce(fmt::format("{}", fmt::join(names, ", ")));

  std::optional<Outcome> relaxed;
  std::vector<std::string> setbacks;
  while (const std::optional<Race::Result> result = race.next(deadline)) {
    std::string_view rest = result->reply;
    const std::string word = trusted::take_word(rest);
    if (word == "unsat") return refuted({});
    if (word == "certificate") return refuted(wire::parse(rest));
    if (word == "cases") {
      race.enter(cases_entrant(std::string(rest)));
      continue;
    }
    if (word != "sat") {
      add_once(setbacks, describe_setback(result->entrant, word, rest));
      continue;
    }
    Outcome model = read_model(formula, rest);
    if (!model.relaxed) return model;
    relaxed = std::move(model);
    race.withdraw_relaxed();
    if (hurried_) deadline = std::min(deadline, Clock::now() + kGrace);
  }
  if (relaxed) return *relaxed;
  if (!race.is_over()) setbacks.insert(setbacks.begin(), "the time ran out");
  Outcome unknown;
  unknown.reason = fmt::format("{}", fmt::join(setbacks, "; "));
  return unknown;
}

Outcome Portfolio::decide(const core::Formula& formula, Clock::time_point deadline) {
  const std::string text = print_formula(formula);
  if (!settings_.custom.is_nil()) {
    Race race(workers_, text, {custom_entrant(settings_.custom, comments_)}, 1);
    return finish(race, formula, deadline);
  }
  // A list of one, so that the race ends with this call unless it is moved to `suspended_`.
  std::list<Race> current;
  if (const auto old = std::ranges::find(suspended_, text, &Race::formula);
      old != suspended_.end()) {
    current.splice(current.end(), suspended_, old);
  } else {
    current.emplace_back(workers_, text,
                         deciding_entrants(formula, settings_.deadline - Clock::now()),
                         settings_.cores);
  }
  Outcome outcome = finish(current.front(), formula, deadline);
  if (outcome.kind == Outcome::Kind::kUnknown && !current.front().is_over()) {
    current.front().pause();
    // The oldest stays, since the planner's last resort is the first formula that stalled.
    if (suspended_.size() > 1) suspended_.pop_back();
    suspended_.splice(suspended_.end(), current);
  }
  return outcome;
}

Outcome Portfolio::certify(const core::Formula& formula, Clock::time_point deadline) {
  Race race(workers_, print_formula(formula), {certifying_entrant(deadline - Clock::now())}, 1);
  return finish(race, formula, deadline);
}

std::vector<std::size_t> Portfolio::needed(const core::Formula& formula,
                                           Clock::time_point deadline) {
  settings_.announce("an unsatisfiable core");
  Race race(workers_, print_formula(formula), trimming_entrants(formula), settings_.cores);
  std::vector<std::size_t> positions;
  while (const std::optional<Race::Result> result = race.next(deadline)) {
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
