// Wanders among the points that satisfy some conditions, one small change at a time. The sequence
// is fixed.
#pragma once

#include <random>

#include "induction/terms/terms.h"

namespace smtlink::induction {

// What is known of the variables from their use.
struct Roles {
  Terms counters;
  Terms lists;
  std::vector<mpq_class> constants;
};

class Sampler {
 public:
  // Nothing stands for a point that will not do at all.
  using Objective = std::function<std::optional<double>(const Environment&)>;

  Sampler(building::World& world, const Terms& conditions, const Roles& roles)
      : evaluator_(world), conditions_(conditions), roles_(roles) {}

  bool admits(const Environment& point);
  // COUNT points on a walk from START, which it must admit.
  std::vector<Environment> walk(Environment start, std::size_t count);
  // The best point found in TRIALS. It stops early at one whose objective is above ENOUGH.
  Environment climb(Environment start, const Objective& objective, int trials, double enough);

  int size = 12;  // About the greatest counter and length of a list.

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  Environment changed(Environment point);
  void mend(const Value& equation, const Value& moved, Environment& point);
  Value changed_value(const Value& value, const Environment& point);
  Value changed_list(const Value& list, const Environment& point);
  mpq_class changed_number(const mpq_class& q, const Environment& point);

  model::Evaluator evaluator_;
  Terms conditions_;
  const Roles& roles_;
  std::mt19937 random_{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): answers must be repeatable.
};

}  // namespace smtlink::induction
