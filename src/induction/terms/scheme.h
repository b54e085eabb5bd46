// The cases of one step of a recursion, or of several that step together.
#pragma once

#include "induction/terms/unfolder.h"

namespace smtlink::induction {

struct Branch {
  std::vector<std::pair<Value, bool>> tests;
  Terms values;              // What each call comes to.
  std::vector<Terms> inner;  // The recursive calls in each value.

  [[nodiscard]] Terms conditions() const;
};

struct Scheme {
  Terms calls;
  std::vector<Branch> branches;  // The leaves of a tree of tests, in order, with true before false.
};

Scheme scheme_of(Unfolder& unfolder, const Terms& calls);
// From N to N - 1, down to 0.
Scheme countdown(const Value& n);

// How the variables among the calls' arguments change in each recursive call of the branch.
std::vector<Substitution> descents(building::World& world, const Scheme& scheme,
                                   const Branch& branch);
Terms changing_variables(building::World& world, const Scheme& scheme);

// The inductions that the goal's own calls suggest, the likeliest first.
std::vector<Scheme> schemes_for(building::World& world, Unfolder& unfolder, const Terms& hypotheses,
                                const Value& claim);

// Whether some test of the scheme treats the variable as a list.
bool walks_list(const Scheme& scheme, const Value& variable);

}  // namespace smtlink::induction
