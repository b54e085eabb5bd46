// The recursive calls of some definitions, each with the tests that lead to it.
#pragma once

#include "induction/lemmas/samples.h"
#include "induction/prover.h"

namespace smtlink::termination {

using namespace induction;  // NOLINT(google-build-using-namespace)

struct Definition {
  Value name;
  Terms formals;
};

// A variable stands for the result of any call that is nested in the conditions or arguments.
struct Transition {
  std::size_t from;
  std::size_t to;
  Terms conditions;
  Terms arguments;
  Points points{};  // At which the conditions hold.
};

struct Recursion {
  // Each of BODIES is (FUNCTION FORMALS BODY).
  explicit Recursion(const Value& bodies);

  std::vector<Definition> definitions;
  std::vector<Transition> transitions;
  bool needs_all_rulers = false;  // ACL2 would otherwise ignore a test inside an argument.

  [[nodiscard]] Terms variables_in(const Transition& transition) const;
  // A term on the callee's formals, in terms of the caller's.
  [[nodiscard]] Value after(const Transition& transition, const Value& term) const;
  void sample(building::World& world, Prover& prover);
};

}  // namespace smtlink::termination
