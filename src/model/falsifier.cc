#include "model/falsifier.h"

#include <algorithm>
#include <limits>

#include "term/primitives.h"

namespace smtlink::model {
namespace {

constexpr long kFuelForAModel = 1'000'000;
constexpr long kFuelForAGuess = 20'000;
constexpr long kWorkPerTrial = 300;
constexpr long kWorkToShrink = 2'000'000;

// Smaller is simpler.
std::size_t complexity(const Value& value) {
  if (value.is_cons()) return 8 + complexity(value.car()) + complexity(value.cdr());
  if (!value.is_number()) return value.is_nil() ? 2 : 6;
  const auto size = [](const mpq_class& q) {
    const mpz_class height = 2 * abs(q.get_num()) + 4 * (q.get_den() - 1) + (q < 0 ? 1 : 0);
    return height < 1000 ? height.get_ui() : 1000 + mpz_sizeinbase(height.get_mpz_t(), 2);
  };
  return size(value.real()) + (value.is_rational() ? 0 : 8 + size(value.imaginary()));
}

std::vector<Value> simpler_values(const Value& value, int depth) {
  std::vector<Value> found{Value::integer(0), Value(), Value::integer(1), Value::integer(-1)};
  if (value.is_rational()) {
    for (const int n : {2, -2, 3, -3, 4, 5, 10}) found.push_back(Value::integer(n));
    for (const mpq_class& q : approximations(value.real())) found.push_back(Value::number(q));
    for (const int share : {2, 8, 64}) {
      found.push_back(Value::number(floor_of(value.real() - value.real() / share)));
    }
    found.push_back(Value::number(value.real() - sgn(value.real())));
    found.push_back(Value::number(mpq_class(sgn(value.real())) / 2));
  } else if (value.is_number()) {
    found.push_back(Value::number(0, 1));
    found.push_back(Value::number(floor_of(value.real()), sgn(value.imaginary())));
  } else if (value.is_cons() && depth > 0) {
    found.push_back(value.cdr());
    for (const Value& a : simpler_values(value.car(), depth - 1)) {
      found.push_back(Value::cons(a, value.cdr()));
    }
    for (const Value& b : simpler_values(value.cdr(), depth - 1)) {
      found.push_back(Value::cons(value.car(), b));
    }
  }
  std::erase_if(found, [limit = complexity(value)](auto& v) { return complexity(v) >= limit; });
  std::ranges::stable_sort(found, {}, complexity);
  return found;
}

}  // namespace

std::vector<mpq_class> approximations(const mpq_class& q) {
  constexpr std::size_t kMost = 24;
  std::vector<mpq_class> found;
  mpz_class numerator = 1;
  mpz_class denominator = 0;
  mpz_class last_numerator = 0;
  mpz_class last_denominator = 1;
  for (mpq_class rest = q; found.size() < kMost; rest = 1 / rest) {
    const mpz_class whole = floor_of(rest);
    last_numerator = std::exchange(numerator, mpz_class(whole * numerator + last_numerator));
    last_denominator =
        std::exchange(denominator, mpz_class(whole * denominator + last_denominator));
    found.emplace_back(numerator, denominator);
    rest -= whole;
    if (rest == 0) break;
    // The neighbour on the other side, since the goal may be false on one side only.
    found.emplace_back(numerator + last_numerator, denominator + last_denominator);
  }
  return found;
}

Falsifier::Falsifier(const building::Builder& builder, const std::vector<Literal>& literals)
    : builder_(builder), sampler_(builder.world(), literals, kFuelForAGuess) {
  sampler_.evaluator().allow_inexact();
}

std::optional<Environment> Falsifier::confirm(const Environment& candidate, bool exact) {
  last_candidate_ = candidate;
  if (sampler_.admits(candidate, kFuelForAModel)) return candidate;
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
  const int different = variables.empty() ? std::min(trials, 1) : trials;
  return sampler_.draw(different, trials * kWorkPerTrial, [&](int trial) {
    const bool vary = !last_candidate_.empty() && trial % 3 == 0;
    Environment guess;
    for (const auto& [name, id] : variables) {
      const bool keep =
          vary && sampler_.below(variables.size()) >= (variables.size() > 2 ? 2U : 1U);
      guess.emplace_back(name,
                         keep ? last_candidate_[guess.size()].second : generator_.value_for(id));
    }
    return guess;
  });
}

std::optional<Environment> Falsifier::sample_nearby() {
  constexpr int kLargestDenominator = 25;
  constexpr int kTrialsEach = 400;
  return sampler_.draw(kLargestDenominator * kTrialsEach, kWorkToShrink / 4, [&](int trial) {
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
  const long work_limit = sampler_.evaluator().work() + kWorkToShrink;
  for (bool changed = true; changed;) {
    changed = false;
    for (auto& [name, value] : counterexample) {
      const Value original = value;
      for (const Value& simpler : simpler_values(original, 4)) {
        if (sampler_.evaluator().work() > work_limit) break;
        value = simpler;
        if (sampler_.admits(counterexample, kFuelForAModel)) break;
        value = original;
      }
      changed = changed || value != original;
    }
  }
  return counterexample;
}

}  // namespace smtlink::model
