// Small random values of the types that a goal's variables have.
#pragma once

#include <unordered_map>
#include <vector>

#include "building/builder.h"
#include "model/sampler.h"

namespace smtlink::model {

class Generator {
 public:
  Generator(const building::Builder& builder, Sampler& sampler)
      : builder_(builder), sampler_(sampler) {}

  Value value_for(kernel::Id variable);

 private:
  std::size_t below(std::size_t bound) { return sampler_.below(bound); }
  void survey();
  Value near_a_goal_constant();
  Value of_class(kernel::Type type, int depth);
  Value satisfying(const Value& recogniser, int depth);
  Value of_data_type(const building::DataType& type, int depth);

  const building::Builder& builder_;
  Sampler& sampler_;
  std::vector<Value> small_values_;
  std::vector<Value> goal_values_;
  std::unordered_map<kernel::Id, Value> recognisers_;
};

}  // namespace smtlink::model
