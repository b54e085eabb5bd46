// Values of the shapes that a sampler's conditions give its variables.
#pragma once

#include "model/sampler.h"
#include "model/values/shape.h"
#include "numbers/interval.h"

namespace smtlink::model {

class Generator {
 public:
  // TEXTS are terms whose constants, and those of their functions, are worth trying.
  Generator(building::World& world, Sampler& sampler, Terms variables, Terms texts = {});

  // SIZE is about the greatest length of a list, and the greatest number that nothing limits.
  Environment point(int size);
  // One part of one value is different.
  Environment changed(Environment point, int size);
  // Each part that lacks its shape becomes the simplest that has it.
  Environment fitted(Environment point);
  // From now on, a value that no condition speaks of is a small natural number.
  void keep_plain() { is_plain_ = true; }

 private:
  using Range = Interval<std::optional<mpq_class>>;

  std::size_t below(std::size_t bound) { return sampler_.below(bound); }
  std::optional<Value> value_of(const Value& term);
  const Shape& shape_of(const Value& variable);
  const Terms& constants();
  Range range_of(const std::vector<Limit>& limits, bool whole);
  const Form& choose(const Shape& shape, Classes wanted);

  Value make(const Shape& shape, int size);
  Value make_atom(const Form& form, int room);
  Value make_product(const Form& form, int size);
  mpq_class make_number(const Range& range, bool whole, int size);
  std::size_t make_length(const Range& range, int size);
  Value vary(const Shape& shape, const Value& value, int size);
  Value vary_list(const Shape& shape, const Value& list, int size);
  Value fit(const Shape& shape, const Value& value, int depth);
  Value fit_atom(const Form& form, const Value& value);

  building::World& world_;
  Sampler& sampler_;
  Terms variables_;
  Terms texts_;
  Terms conditions_;
  std::unordered_map<Value, Terms> conditions_on_;  // By each variable that they mention.
  Shapes shapes_;
  std::unordered_map<Value, const Shape*> variable_shapes_;
  std::unordered_map<Value, Range> fixed_ranges_;  // By each slack that has no other variable.
  Terms constants_;
  Environment chosen_;        // The variables that have their values so far.
  std::size_t boldness_ = 0;  // In how many cases of 8 a number is at an end of its range.
  bool is_plain_ = false;
};

}  // namespace smtlink::model
