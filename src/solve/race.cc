#include "solve/race.h"

#include <algorithm>
#include <utility>

#include "tuning/tuning.h"

namespace smtlink::solve {
namespace {

using std::chrono::milliseconds;

constexpr std::size_t kImaginedCores = 2;

Role role_for(Task task, bool is_first) {
  if (task == Task::kExamine || task == Task::kCustom) return Role::kRefuter;
  if (task == Task::kCertify) return Role::kCertifier;
  return is_first && task == Task::kRun ? Role::kLeader : Role::kGuest;
}

std::string_view outcome_in(std::string_view reply) {
  const std::string_view word = reply.substr(0, reply.find(' '));
  if (word == "sat") return "a model";
  if (word == "unsat") return "no model";
  if (word == "certificate") return "a certificate";
  if (word == "needed") return "a core";
  return word == "unknown" ? "gave up" : word;
}

}  // namespace

Race::Race(Track track, std::string formula, const std::vector<Entrant>& entrants)
    : track_(track), formula_(std::move(formula)) {
  for (const Entrant& entrant : entrants)
    lanes_.push_back({entrant, role_for(entrant.task, lanes_.empty())});
}

Race::~Race() {
  const work::Uncounted uncounted;
  for (Lane& lane : lanes_) retire(lane, "stopped");
  const Work allowance = std::clamp(elapsed_, tuning::kLeastToFinish, tuning::kMostToFinish);
  for (const Workers::Id worker : regulars_) track_.workers.release(worker, allowance);
}

void Race::enter(const Entrant& entrant) {
  lanes_.push_back({entrant, role_for(entrant.task, /*is_first=*/false)});
}

void Race::retire(Lane& lane, std::string_view outcome) {
  if (!lane.worker) return;
  const Workers::Id worker = *std::exchange(lane.worker, std::nullopt);
  if (track_.profile != nullptr) {
    track_.profile->add(lane.entrant.description, track_.workers.spent(worker),
                        track_.workers.processor_time(worker), outcome);
  }
  if (std::ranges::count(regulars_, worker) == 0) track_.workers.stop(worker);
}

void Race::interrupt(Lane& lane, std::string_view outcome) {
  if (lane.worker) track_.workers.set_running(*lane.worker, false);
  retire(lane, outcome);
}

void Race::pause() {
  const work::Uncounted uncounted;
  for (Lane& lane : lanes_) {
    // The user's program cannot be paused, and will start again.
    if (lane.entrant.task == Task::kCustom) retire(lane, "stopped");
    if (lane.worker) track_.workers.set_running(*lane.worker, false);
  }
}

std::vector<Entrant> Race::entrants() const {
  std::vector<Entrant> result;
  for (const Lane& lane : lanes_) result.push_back(lane.entrant);
  return result;
}

// The search for a certificate has a core to itself. The others follow, furthest behind their
// shares first. The examiner takes no turns, since trusted code counts no work.
Race::Lanes Race::in_turn() {
  Lanes order;
  for (Lane& lane : lanes_) {
    if (lane.entrant.task != Task::kExamine) order.push_back(&lane);
  }
  if (order.empty()) return order;
  const auto delay = [](const Lane* lane) { return lane->entrant.delay; };
  elapsed_ = std::max(elapsed_, delay(std::ranges::min(order, {}, delay)));
  std::erase_if(order, [&](const Lane* lane) { return delay(lane) > elapsed_; });
  std::ranges::stable_sort(order, {}, [](const Lane* lane) {
    return lane->entrant.task == Task::kCertify
               ? -1
               : static_cast<double>(lane->used) / lane->entrant.share;
  });
  return order;
}

Work Race::round_length() const {
  Work length =
      std::clamp(elapsed_ / tuning::kRoundPart, tuning::kShortestRound, tuning::kLongestRound);
  for (const Lane& lane : lanes_) {
    if (lane.entrant.delay > elapsed_) length = std::min(length, lane.entrant.delay - elapsed_);
  }
  return length;
}

void Race::start(Lane& lane) {
  if (lane.worker || lane.hung) return;
  lane.worker = track_.workers.start(lane.role, lane.entrant.strategy + "|" + formula_);
  lane.began = std::chrono::steady_clock::now();
  if (lane.role == Role::kLeader || lane.role == Role::kCertifier)
    regulars_.push_back(*lane.worker);
  if (lane.role == Role::kRefuter) lane.used = 0;
}

const std::string* Race::reply_of(const Lane& lane) const {
  return lane.worker ? track_.workers.reply(*lane.worker) : nullptr;
}

// How far its worker is beyond the rounds. The user's own solver has only its time to show.
Work Race::lead_of(const Lane& lane) const {
  if (!lane.worker) return kEndless;
  if (lane.entrant.task != Task::kCustom) return track_.workers.spent(*lane.worker) - lane.used;
  if (reply_of(lane) != nullptr) return 0;
  return (std::chrono::steady_clock::now() - lane.began) / milliseconds(1) * kUnit - lane.used;
}

// The round waits for those BEHIND. Cores that are left go to the workers next in turn.
void Race::run_workers(const Lanes& behind, const Lanes& order) {
  std::size_t spare = std::max<std::size_t>(track_.cores, kImaginedCores) - behind.size();
  for (Lane* lane : order) {
    if (!lane->worker || reply_of(*lane) != nullptr) continue;
    const bool is_behind = std::ranges::count(behind, lane) > 0;
    track_.workers.set_running(*lane->worker, is_behind || spare > 0);
    if (!is_behind && spare > 0) --spare;
  }
}

void Race::advance(const Lanes& running, Work work) {
  for (Lane* lane : running) lane->used += work;
  elapsed_ += work;
  work::charge(work);
}

Race::Result Race::finish(Lane& lane) {
  Result result{lane.entrant, *reply_of(lane)};
  retire(lane, outcome_in(result.reply));
  lanes_.remove_if([&](const Lane& other) { return &other == &lane; });
  return result;
}

std::optional<Race::Result> Race::run_round(Work most, Work certain) {
  const Lanes order = in_turn();
  const Lanes running(order.begin(),
                      order.begin() + static_cast<long>(std::min(kImaginedCores, order.size())));
  const Work length = std::min(most, round_length());
  for (Lane* lane : running) start(*lane);
  for (milliseconds patience{}; !Budget::is_aborted();) {
    track_.workers.listen(patience);
    Lane* winner = nullptr;
    Work step = length;
    for (Lane& lane : lanes_) {
      if (lane.entrant.task != Task::kExamine) continue;
      start(lane);
      if (reply_of(lane) != nullptr) return finish(lane);
    }
    for (Lane* lane : running) {
      const std::string* reply = reply_of(*lane);
      if (reply == nullptr) continue;
      const Work lead = std::max<Work>(0, lead_of(*lane));
      // It has a core to itself, so the others cannot change when it ends.
      if (reply->starts_with("certificate") && lead <= std::min(most, certain)) {
        advance({lane}, lead);
        return finish(*lane);
      }
      if (lead < step || (lead == step && winner == nullptr)) {
        winner = lane;
        step = lead;
      }
    }
    Lanes behind;
    Work gap = running.empty() ? tuning::kLongestRound : 0;
    for (Lane* lane : running) {
      if (reply_of(*lane) != nullptr || lead_of(*lane) > step) continue;
      if (lane->entrant.task != Task::kCertify && track_.workers.is_hung(*lane->worker)) {
        interrupt(*lane, "hung");
        lane->hung = had_a_hang_ = true;
        continue;
      }
      behind.push_back(lane);
      gap = std::max(gap, step - lead_of(*lane));
    }
    if (behind.empty() && !running.empty()) {
      advance(running, step);
      return winner == nullptr ? std::nullopt : std::optional(finish(*winner));
    }
    run_workers(behind, order);
    patience = milliseconds(std::max<Work>(1, gap / kUnit / 2));
  }
  return std::nullopt;
}

std::optional<Race::Result> Race::next(Budget budget, Work certain) {
  const work::Uncounted uncounted;
  const Budget sure = Budget::of(certain);
  while (!lanes_.empty() && !budget.is_spent()) {
    if (std::optional<Result> result = run_round(budget.left(), sure.left())) return result;
  }
  return std::nullopt;
}

void Race::withdraw(const std::function<bool(const Entrant&)>& unwanted) {
  for (Lane& lane : lanes_) {
    if (unwanted(lane.entrant)) interrupt(lane, "stopped");
  }
  lanes_.remove_if([&](const Lane& lane) { return unwanted(lane.entrant); });
}

void Race::hasten(Task task) {
  for (Lane& lane : lanes_) {
    if (lane.entrant.task == task) lane.entrant.delay = 0;
  }
}

bool Race::has(Task task) const {
  return std::ranges::any_of(lanes_, [&](const Lane& lane) { return lane.entrant.task == task; });
}

}  // namespace smtlink::solve
