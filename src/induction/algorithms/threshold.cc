// Sampling and climbing give a point that needs much of the constant, and the prover is asked for a
// little more. Each counterexample is a better point. Here values are signed so that more is safer.
#include "induction/algorithms/threshold.h"

#include "induction/problem.h"
#include "model/values/generator.h"
#include "numbers/rational.h"

namespace smtlink::induction {
namespace {

constexpr int kDrawnPoints = 150;
constexpr int kClimbingSteps = 500;
constexpr int kMostQuestions = 40;
constexpr int kMostUnanswered = 5;
constexpr long kFuel = 200'000;
constexpr long kHair = 1L << 50U;
constexpr std::size_t kLongestBoundBits = 400;
constexpr int kLargestSize = 64;

// The number with the fewest significant digits in [LOW, HIGH].
mpq_class roundest_between(const mpq_class& low, const mpq_class& high) {
  if (low <= 0 && high >= 0) return 0;
  mpq_class unit = 1;
  while (unit < abs(low)) unit *= 10;
  while (floor_of(high / unit) * unit < low) unit /= 10;
  return floor_of(high / unit) * unit;
}

class ThresholdSearch {
 public:
  ThresholdSearch(building::World& world, const Threshold& threshold, Budget budget)
      : threshold_(threshold),
        budget_(budget),
        slack_(slack_of(threshold.comparison).value_or(Value())),
        variables_(variables_of(joined(threshold.conditions, {threshold.comparison}))),
        sampler_(sampler_of(world, threshold.conditions)) {
    std::erase(variables_, threshold.unknown);
    generator_.emplace(world, sampler_, variables_);
    roles_.constants = {1};
  }

  Bracket run() {
    draw();
    // Any point at all gives a start, and says which way is safe.
    for (const int sign : {-1, 1}) {
      if (!reached_) learn(threshold_.decide(sign * mpq_class(1U << 30U)));
    }
    mpq_class margin = 0;
    for (int i = 0, unanswered = 0;
         i < kMostQuestions && unanswered < kMostUnanswered && reached_ && !budget_.is_spent();
         ++i) {
      const std::optional<mpq_class> value = next_value(margin);
      if (!value || bit_size(floor_of(*value)) > kLongestBoundBits) break;
      const planner::Answer answer = threshold_.decide(safe_sign_ * *value);
      if (answer.proved()) proved_ = value;
      if (!answer.proved()) failed_ = value;
      learn(answer);
      unanswered += answer.decided() ? 0 : 1;
      margin = margin == 0 ? threshold_.tolerance : mpq_class(margin * (answer.refuted() ? 3 : 8));
    }
    const auto as_stated = [&](const std::optional<mpq_class>& value) {
      return value ? std::optional<mpq_class>(safe_sign_ * *value) : std::nullopt;
    };
    return {as_stated(proved_), as_stated(reached_), witness_, safe_sign_ > 0};
  }

 private:
  // Before the first proof, MARGIN is how far to go past what has failed.
  std::optional<mpq_class> next_value(const mpq_class& margin) {
    const mpq_class low = std::max(*reached_, failed_.value_or(*reached_));
    const mpq_class size = low != 0 ? abs(low) : abs(proved_.value_or(1));
    const bool may_be_exact = failed_ < reached_ && threshold_.comparison.car() == sym<"<">();
    if (is_whole_) {
      const mpq_class least = may_be_exact ? low : low + 1;
      if (proved_ && *proved_ <= least) return std::nullopt;
      return floor_of(proved_ ? mpq_class((least + *proved_) / 2) : least + margin * (size + 1));
    }
    if (proved_) {
      const mpq_class gap = *proved_ - low;
      if (gap <= 2 * threshold_.tolerance * size) return std::nullopt;
      return roundest_between(low + gap / 3, low + gap / 2);
    }
    constexpr std::size_t kShortFraction = 16;
    if (margin == 0 && may_be_exact && bit_size(low) <= kShortFraction) return low;
    const mpq_class room = std::max(margin, threshold_.tolerance) * size;
    return roundest_between(low + room / (margin == 0 ? kHair : 4), low + room);
  }

  // The value at which the comparison turns, at a point where the conditions hold.
  std::optional<mpq_class> need_at(Environment point) {
    const auto slack_at = [&](int value) {
      assign(point, threshold_.unknown, Value::integer(value));
      return sampler_.evaluator().evaluate(slack_, point, kFuel);
    };
    const auto base = slack_at(0);
    const auto next = slack_at(1);
    if (!base || !next || base == next) return std::nullopt;
    const mpq_class slope = next->real() - base->real();
    if (safe_sign_ == 0) safe_sign_ = -sgn(slope);
    if (safe_sign_ == sgn(slope)) return std::nullopt;
    return base->real() / abs(slope);
  }

  void consider(const Environment& point) {
    const auto need = need_at(point);
    is_whole_ = is_whole_ && (!need || need->get_den() == 1);
    if (need <= reached_) return;
    reached_ = need;
    witness_ = point;
  }

  void draw() {
    for (int trial = 0; trial < kDrawnPoints && !budget_.is_spent(); ++trial) {
      const Environment point = generator_->point(1 + trial % kLargestSize);
      if (sampler_.admits(point)) consider(point);
    }
    if (reached_) climb();
  }

  void learn(const planner::Answer& answer) {
    if (!answer.refuted()) return;
    Environment point = completed(answer.counterexample, variables_);
    if (!sampler_.admits(point)) return;
    consider(point);
    if (reached_) climb();
  }

  void climb() {
    Changes changes(sampler_, roles_);
    for (int i = 0; i < kClimbingSteps && !witness_.empty() && !budget_.is_spent(); ++i) {
      const Environment point =
          i % 2 == 0 ? changes(witness_) : generator_->changed(witness_, kLargestSize);
      if (sampler_.admits(point)) consider(point);
    }
  }

  const Threshold& threshold_;
  Budget budget_;
  Value slack_;
  Terms variables_;
  model::Sampler sampler_;
  std::optional<model::Generator> generator_;
  Roles roles_;
  int safe_sign_ = 0;
  bool is_whole_ = true;  // Every point has needed an integer, as a count of steps does.
  std::optional<mpq_class> reached_;
  std::optional<mpq_class> failed_;
  std::optional<mpq_class> proved_;
  Environment witness_;
};

}  // namespace

Bracket find_threshold(building::World& world, const Threshold& threshold, Budget budget) {
  return ThresholdSearch(world, threshold, budget).run();
}

}  // namespace smtlink::induction
