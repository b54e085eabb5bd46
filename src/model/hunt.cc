#include "model/hunt.h"

#include <array>
#include <cmath>

namespace smtlink::model {
namespace {

// ACL2 has to confirm the failure, and an interpreted function cannot recurse very far.
constexpr std::array kSizes{2, 4, 8, 16, 4, 48, 8, 128, 16, 400, 4, 32, 8, 1200};
constexpr int kShortRun = 16;
constexpr int kPointsOfASize = 12;
constexpr int kStepsOfAClimb = 30;
constexpr long kFuelForAHunt = 200'000;

Terms variables_in(const std::vector<Literal>& literals) {
  Terms variables;
  for (const Literal& literal : literals) terms::add_all(variables, term::variables(literal.term));
  return variables;
}

}  // namespace

Hunt::Hunt(building::World& world, const std::vector<Literal>& literals)
    : claim_(literals.back().truth ? terms::negation(literals.back().term) : literals.back().term),
      hypotheses_(world, {literals.begin(), literals.end() - 1}, kFuelForAHunt / 4),
      generator_(world, hypotheses_, variables_in(literals), {claim_}),
      margin_(world, kFuelForAHunt) {}

std::optional<double> Hunt::margin_at(const Environment& point) {
  if (!hypotheses_.admits(point)) return std::nullopt;
  const std::optional<double> margin = margin_.of(claim_, point);
  (margin ? has_evaluated_ : has_given_up_) = true;
  return margin;
}

bool Hunt::fails_at(const Environment& point, double margin) {
  return margin <= 0 &&
         hypotheses_.evaluator().evaluate(claim_, point, 10 * kFuelForAHunt) == Value();
}

std::optional<Environment> Hunt::try_size(int size, Budget budget) {
  std::optional<Environment> best;
  double least = HUGE_VAL;
  // The first rounds are for goals that are plainly false, and later climbs are longer.
  const int steps =
      round_ <= 3 ? 0 : kStepsOfAClimb * (1 + round_ / static_cast<int>(kSizes.size()));
  for (int i = 0; i < kPointsOfASize + (size > kShortRun ? steps / 4 : steps) && !budget.is_spent();
       ++i) {
    const bool climbs = i >= kPointsOfASize && best && least < Margin::kFar;
    Environment point = climbs ? generator_.changed(*best, size) : generator_.point(size);
    const std::optional<double> margin = margin_at(point);
    if (margin && fails_at(point, *margin)) return point;
    if (!margin || *margin > least) continue;
    least = *margin;
    best = std::move(point);
  }
  return std::nullopt;
}

std::optional<Environment> Hunt::resume(Budget budget, int rounds) {
  for (; rounds > 0 && !budget.is_spent(); --rounds) {
    if (auto found = try_size(kSizes.at(round_++ % kSizes.size()), budget)) return found;
  }
  return std::nullopt;
}

}  // namespace smtlink::model
