// Looks at random for points that satisfy some conditions. The caller proposes each point, with
// this sampler's numbers, whose sequence is fixed.
#pragma once

#include <functional>
#include <optional>
#include <random>
#include <vector>

#include "model/evaluator.h"

namespace smtlink::model {

// A term that must be true, or must be false.
struct Literal {
  Value term;
  bool truth;
};

// What it may take just to go through the point's lists.
long fuel_for_lists(const Environment& point);

class Sampler {
 public:
  using Change = std::function<Environment(Environment)>;
  // Nothing stands for a point that will not do at all.
  using Objective = std::function<std::optional<double>(const Environment&)>;

  // A condition that takes more than FUEL calls to evaluate does not hold.
  Sampler(building::World& world, std::vector<Literal> conditions, long fuel)
      : evaluator_(world), conditions_(std::move(conditions)), fuel_(fuel) {}

  [[nodiscard]] Evaluator& evaluator() { return evaluator_; }
  [[nodiscard]] const Evaluator& evaluator() const { return evaluator_; }
  [[nodiscard]] const std::vector<Literal>& conditions() const { return conditions_; }
  std::size_t below(std::size_t bound) { return random_() % bound; }

  bool admits(const Environment& point) { return admits(point, fuel_ + fuel_for_lists(point)); }
  bool admits(const Environment& point, long fuel);
  // The first that it admits of TRIALS proposals. It stops once it has made CALLS calls.
  std::optional<Environment> draw(int trials, long calls,
                                  const std::function<Environment(int)>& proposal);
  // Up to COUNT points on a walk from START, which it must admit.
  std::vector<Environment> walk(Environment start, const Change& change, std::size_t count);
  // The best point found in TRIALS. It stops early at one whose objective is above ENOUGH.
  Environment climb(Environment start, const Change& change, const Objective& objective, int trials,
                    double enough);

 private:
  Evaluator evaluator_;
  std::vector<Literal> conditions_;
  long fuel_;
  std::mt19937 random_{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): answers must be repeatable.
};

}  // namespace smtlink::model
