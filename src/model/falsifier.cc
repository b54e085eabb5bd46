#include "model/falsifier.h"

#include <algorithm>
#include <limits>

#include "term/primitives.h"

namespace smtlink::model {
namespace {

constexpr long kFuelForAModel = 1'000'000;
constexpr long kFuelForAGuess = 20'000;
constexpr long kWorkPerTrial = 300;
constexpr long kCallsNearby = 500'000;
constexpr Work kWorkToShrink = 250_units;
constexpr int kUsualSize = 4;
constexpr std::ptrdiff_t kManyVariables = 100;

}  // namespace

Falsifier::Falsifier(const building::Builder& builder, const std::vector<Literal>& literals)
    : builder_(builder), sampler_(builder.world(), literals, kFuelForAGuess) {
  sampler_.evaluator().allow_inexact();
}

Generator& Falsifier::generator() {
  if (generator_) return *generator_;
  Terms variables;
  for (const auto& entry : builder_.kernel().goal_variables()) variables.push_back(entry.first);
  Terms constants;
  for (const kernel::Id id : builder_.live_nodes()) {
    if (builder_.is_constant(id)) constants.push_back(term::quote(builder_.node(id).head));
  }
  return generator_.emplace(builder_.world(), sampler_, variables, constants);
}

std::optional<Environment> Falsifier::confirm(const Environment& candidate, bool exact) {
  last_candidate_ = candidate;
  if (sampler_.admits(candidate, kFuelForAModel)) return candidate;
  // A model says nothing of the parts of a value that the formula does not read.
  if (std::ranges::any_of(candidate, [](auto& entry) { return entry.second.is_cons(); })) {
    Environment fitted = generator().fitted(candidate);
    if (fitted != candidate && sampler_.admits(fitted, kFuelForAModel)) return fitted;
  }
  if (exact) return std::nullopt;
  constexpr int kRoundings = 12;
  return sampler_.draw(kRoundings, std::numeric_limits<long>::max(), [&](std::size_t precision) {
    Environment rounded = candidate;
    for (std::size_t i = 0; i < rounded.size(); ++i) {
      Value& value = rounded[i].second;
      if (!value.is_rational()) continue;
      const std::vector<mpq_class> near = approximations(value.real());
      const bool integer =
          builder_.has_type(builder_.kernel().goal_variables()[i].second, kernel::kInteger);
      value =
          Value::number(near[std::min(integer ? sampler_.below(2) : precision, near.size() - 1)]);
    }
    return rounded;
  });
}

std::optional<Environment> Falsifier::sample(int trials) {
  const auto& variables = builder_.kernel().goal_variables();
  // A point's cost grows with the square of its size, and a large one seldom hits.
  const long size = std::max(std::ssize(variables), kManyVariables);
  const long affordable = trials * kManyVariables * kManyVariables / (size * size);
  const long different = std::min<long>(trials, variables.empty() ? 1 : std::max(affordable, 1L));
  return sampler_.draw(static_cast<int>(different), trials * kWorkPerTrial, [&](int trial) {
    const bool vary = !last_candidate_.empty() && trial % 3 == 0;
    Environment guess = generator().point(kUsualSize);
    for (std::size_t i = 0; vary && i < guess.size() && i < last_candidate_.size(); ++i) {
      if (sampler_.below(guess.size()) >= (guess.size() > 2 ? 2U : 1U))
        guess[i] = last_candidate_[i];
    }
    return guess;
  });
}

std::optional<Environment> Falsifier::sample_nearby() {
  constexpr int kLargestDenominator = 25;
  constexpr int kTrialsEach = 400;
  return sampler_.draw(kLargestDenominator * kTrialsEach, kCallsNearby, [&](int trial) {
    const int denominator = 1 + trial / kTrialsEach;
    Environment guess = last_candidate_;
    for (auto& [name, value] : guess) {
      if (!value.is_rational() || (value.is_integer() && sampler_.below(2) == 0)) continue;
      const long offset = static_cast<long>(sampler_.below(denominator + 2)) - denominator / 2;
      value = Value::number(mpq_class(floor_of(value.real() * denominator) + offset) / denominator);
    }
    return guess;
  });
}

Environment Falsifier::shrink(Environment counterexample) {
  const auto fails = [&](const Environment& point) {
    return sampler_.admits(point, kFuelForAModel);
  };
  return shrunk(std::move(counterexample), fails, kWorkToShrink);
}

}  // namespace smtlink::model
