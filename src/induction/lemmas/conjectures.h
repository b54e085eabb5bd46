// What sample points suggest about a term at which rewriting is stuck.
#pragma once

#include "induction/lemmas/bank.h"
#include "induction/lemmas/rewriter.h"

namespace smtlink::induction {

struct Conjecture {
  Terms hypotheses;
  Value claim;
};

// A stuck term with variables for its parts.
struct Pattern {
  Value term;
  Terms types;
  Points instances;            // The values that those parts have in the case.
  bool may_be_bounded = true;  // A bound is no use to an equation.
};

// An equation for the pattern if there is one, and otherwise bounds on it, and equations under
// conditions that the case meets. No right side holds a term that RULES would rewrite.
std::vector<Conjecture> conjectures_about(const Pattern& pattern, Samples& samples,
                                          const std::vector<Signature>& signatures,
                                          const std::vector<RewriteRule>& rules);

}  // namespace smtlink::induction
