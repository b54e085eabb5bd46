#include "solve/contest.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "solve/entrants.h"
#include "solve/messages.h"
#include "tuning/tuning.h"
#include "wire/text.h"

namespace smtlink::solve {
namespace {

Outcome outcome_of(Outcome::Kind kind, Value certificate = {}) {
  Outcome outcome;
  outcome.kind = kind;
  outcome.certificate = std::move(certificate);
  return outcome;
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

Contest::Contest(Track track, core::Formula formula, const std::vector<Entrant>& entrants)
    : formula_(std::move(formula)),
      has_integers_(std::ranges::count(formula_.nodes, core::Op::kInt, &core::Node::op) > 0),
      race_(track, print_formula(formula_), entrants) {}

// Which replies are heard before a certificate depends on timing, so hearing must cost nothing.
Outcome Contest::resume(Budget budget, bool hurried) {
  const work::Uncounted uncounted;
  while (!is_finished()) {
    Budget turn = budget;
    if (relaxed_ && !is_claimed() && hurried)
      turn = turn.at_most(cost_of_relaxed_ + tuning::kExactGrace - cost_);
    if (vouched_ && patience_) turn = turn.at_most(patience_->left());
    // Only a formula with integers can have both a certificate and a relaxed model.
    const Work certain = has_integers_ && hurried ? tuning::kExactGrace : kEndless;
    const Work before = work::spent();
    const std::optional<Race::Result> result = race_.next(turn, certain);
    cost_ += work::spent() - before;
    if (!result) break;
    if (std::optional<Outcome> outcome = hear(*result)) return *outcome;
    examine_claims();
  }
  return verdict(hurried);
}

void Contest::cross_examine(Budget patience) {
  patience_ = patience;
  examine_claims();
}

bool Contest::is_finished() const {
  if (!is_claimed() || race_.has(Task::kCertify)) return false;
  return !patience_ || (vouched_ && !race_.has(Task::kProbe));
}

std::optional<Outcome> Contest::hear(const Race::Result& result) {
  std::string_view rest = result.reply;
  const std::string word = trusted::take_word(rest);
  const Task task = result.entrant.task;
  if (word == "certificate") return outcome_of(Outcome::Kind::kRefuted, wire::parse(rest));
  if (word == "unsat" && task == Task::kCustom) return outcome_of(Outcome::Kind::kRefuted);
  if (word == "sat") {
    Outcome model = read_model(formula_, rest);
    if (!model.relaxed) return model;
    if (!relaxed_) cost_of_relaxed_ = cost_;
    relaxed_ = std::move(model);
    note_dissent("real");
  } else if (word == "unsat" && task == Task::kExamine) {
    vouched_ = true;
  } else if (word == "unsat") {
    note_claim(result);
  } else if (word == "dissent") {
    std::string_view request = result.entrant.strategy;
    const std::string reading = trusted::take_word(request);
    note_dissent(reading);
    race_.enter(dissenting_entrant(fmt::format("{} {}", reading, rest)));
  } else if (task != Task::kProbe) {
    const std::string setback = describe_setback(result.entrant, word, rest);
    if (std::ranges::count(setbacks_, setback) == 0) setbacks_.push_back(setback);
  }
  return std::nullopt;
}

void Contest::note_claim(const Race::Result& result) {
  if (result.entrant.task == Task::kSplit) {
    claimed_by_cases_ = true;
  } else {
    std::string_view strategy = result.entrant.strategy;
    trusted::take_word(strategy);
    if (vetoed_.contains(std::string(strategy.substr(0, strategy.find(' '))))) return;
    claims_.emplace_back(strategy);
  }
  if (std::exchange(doubting_, true)) return;
  race_.hasten(Task::kCertify);
  for (const Entrant& entrant : doubting_entrants(formula_)) race_.enter(entrant);
}

// A model with integers is a model over the reals too. Without integers the readings are the same.
void Contest::note_dissent(const std::string& reading) {
  vetoed_.insert({reading, "real"});
  std::erase_if(claims_, [&](const std::string& claim) {
    return reading == "exact" || claim.starts_with("real");
  });
  claimed_by_cases_ = claimed_by_cases_ && relaxed_;
  vouched_ = vouched_ && is_claimed() && !examining_.starts_with("real");
  race_.withdraw([&](const Entrant& entrant) {
    return (relaxed_ && entrant.relaxed) ||
           (entrant.task == Task::kExamine && entrant.strategy.starts_with("real"));
  });
}

// The examiner starts again with each new claim, since a claim is a run that it knows will end.
void Contest::examine_claims() {
  if (!patience_ || vouched_ || claims_.empty()) return;
  const auto is_real = [](const std::string& claim) { return claim.starts_with("real"); };
  const std::string reading = std::ranges::any_of(claims_, is_real) ? "real" : "exact";
  std::string request = reading;
  std::size_t suggestions = 0;
  for (const std::string& claim : claims_) {
    if (claim.starts_with(reading) && suggestions++ < tuning::kSuggestedRuns) {
      request += claim.substr(reading.size());
    }
  }
  if (std::exchange(examining_, request) == request) return;
  race_.withdraw([](const Entrant& entrant) { return entrant.task == Task::kExamine; });
  race_.enter(examining_entrant(request));
}

std::optional<Outcome> Contest::relaxed_model() const {
  return is_claimed() ? std::nullopt : relaxed_;
}

Outcome Contest::verdict(bool hurried) const {
  const bool grace_is_over = hurried && cost_ >= cost_of_relaxed_ + tuning::kExactGrace;
  if (relaxed_ && !is_claimed() && (grace_is_over || race_.is_over())) return *relaxed_;
  Outcome outcome = outcome_of(!is_claimed() ? Outcome::Kind::kUnknown
                               : vouched_    ? Outcome::Kind::kVouched
                                             : Outcome::Kind::kClaimed);
  std::vector<std::string> reasons = setbacks_;
  if (race_.had_a_hang()) reasons.emplace_back("a run of Z3 hung");
  if (is_claimed() ? race_.has(Task::kCertify) : !race_.is_over()) {
    reasons.insert(reasons.begin(), "the time ran out");
  }
  const bool is_believed = vouched_ && patience_ && patience_->is_spent();
  outcome.paused = !race_.is_over() && !is_finished() && !is_believed;
  if (!is_claimed() && doubting_) reasons.emplace_back("runs of Z3 disagreed");
  outcome.reason = fmt::format("{}", fmt::join(reasons, "; "));
  return outcome;
}

}  // namespace smtlink::solve
