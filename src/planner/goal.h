// A goal, the theories that know about it, and the facts gathered so far.
#pragma once

#include <vector>

#include "building/builder.h"
#include "building/options.h"
#include "kernel/abstraction.h"
#include "model/falsifier.h"
#include "theories/theories.h"

namespace smtlink::planner {

using namespace building;  // NOLINT(google-build-using-namespace)

// The plan as it stood at some moment, and its core formula.
struct Query {
  kernel::Kernel::Extent extent;
  std::vector<Id> live;
  kernel::Abstraction abstraction;
};

class Goal {
 public:
  Goal(const Value& literals, const Options& options, World& world, Budget budget,
       theories::Reading reading);

  [[nodiscard]] const Builder& builder() const { return builder_; }
  [[nodiscard]] const std::vector<model::Literal>& literals() const { return literals_; }

  // Each of these throws Contradiction if types alone refute the goal.
  void assume_goal_is_false();
  void assume_claims();
  void saturate() { builder_.saturate(); }
  // Whether any theory had something to add.
  bool refine(const Round& round);

  [[nodiscard]] Query query() const;
  // Whether the formula has terms that further facts could say more about.
  [[nodiscard]] bool has_opaque_calls() const;

 private:
  const Options& options_;
  std::vector<model::Literal> literals_;
  theories::Reading reading_;
  Builder builder_;
  std::vector<theories::TheoryPointer> theories_;
};

}  // namespace smtlink::planner
