// Ranges of nodes, carried forward from the goal's bounds. They only suggest which lemmas to state.
#pragma once

#include <optional>
#include <unordered_map>

#include "building/nodes.h"
#include "numbers/interval.h"

namespace smtlink::building {

using Range = Interval<std::optional<mpq_class>>;

class Ranges {
 public:
  explicit Ranges(const Builder& builder) : builder_(builder), bounds_(builder) {}
  const Range& of(Id id);

 private:
  Range from_arguments(const kernel::Node& node);
  Range in_branch(Id test, bool holds, Id branch);

  const Builder& builder_;
  Bounds bounds_;
  std::unordered_map<Id, Range> known_;
};

}  // namespace smtlink::building
