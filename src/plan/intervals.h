// Ranges of nodes, carried forward from the goal's bounds. They only suggest which lemmas to state.
#pragma once

#include <optional>
#include <unordered_map>

#include "plan/terms.h"

namespace smtlink::plan {

struct Interval {
  std::optional<mpq_class> low;
  std::optional<mpq_class> high;
};

class Intervals {
 public:
  explicit Intervals(const Builder& builder) : builder_(builder), bounds_(builder) {}
  const Interval& of(Id id);

 private:
  Interval from_arguments(const kernel::Node& node);
  Interval in_branch(Id test, bool holds, Id branch);

  const Builder& builder_;
  Bounds bounds_;
  std::unordered_map<Id, Interval> known_;
};

}  // namespace smtlink::plan
