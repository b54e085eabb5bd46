// Lemmas that are cheap to find before the Boolean search, and save it many rounds.
#pragma once

#include <map>
#include <vector>

#include "certificate/boolean/problem.h"
#include "certificate/conjunction/context.h"

namespace smtlink::certificate {

struct ChoiceBounds {
  std::vector<Lemma> lemmas;
  // For each variable, defined atoms that bound it whichever way the tests go.
  std::map<Variable, std::vector<int>> atoms;
  // Each `if` that is the greater or the lesser of its branches, as abs, max and min are, with the
  // comparison that it tests. Its atoms compare it with both branches.
  std::map<Variable, int> extremes;
};

// Carries intervals forward through numeric `if`s, from the comparisons in ASSERTED. Without
// these new atoms, a proof about a chain of `if`s must follow its paths one by one.
ChoiceBounds bound_choices(const Context& context, Problem& problem,
                           const std::vector<int>& asserted);

// Lemmas between comparisons of one polynomial with constants.
std::vector<Lemma> order_comparisons(Problem& problem);

}  // namespace smtlink::certificate
