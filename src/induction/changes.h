// Small random changes to a point, for a sampler's walks and climbs.
#pragma once

#include "induction/terms/terms.h"
#include "model/sampler.h"

namespace smtlink::induction {

// What is known of the variables from their use.
struct Roles {
  Terms counters;
  Terms lists;
  std::vector<mpq_class> constants;
};

// Of the points at which CONDITIONS hold.
model::Sampler sampler_of(building::World& world, const Terms& conditions);

class Changes {
 public:
  static constexpr int kUsualSize = 12;

  // SIZE is about the greatest counter and length of a list.
  Changes(model::Sampler& sampler, const Roles& roles, int size = kUsualSize)
      : sampler_(sampler), roles_(roles), size_(size) {}

  Environment operator()(Environment point);

 private:
  std::size_t below(std::size_t bound) { return sampler_.below(bound); }
  Terms errors_at(const Environment& point);
  void mend(const Value& equation, const Value& moved, Environment& point);
  Value changed_value(const Value& value, const Environment& point);
  Value changed_list(const Value& list, const Environment& point);
  mpq_class changed_number(const mpq_class& q, const Environment& point);

  model::Sampler& sampler_;
  const Roles& roles_;
  int size_;
};

}  // namespace smtlink::induction
