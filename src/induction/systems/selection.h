// Picks from many likely guesses just those that a proof needs, as Neider and others' Sorcar does.
// Houdini would prove every true guess, and with products some of those are hard.
#pragma once

#include "induction/systems/system.h"

namespace smtlink::induction {

struct Selection {
  struct Proved {
    Terms premises;
    Value claim;
    bool is_start;
  };
  Terms invariant;
  std::vector<Proved> proved;

  // Makes lemmas of what was shown at the start, or else of the rest.
  void keep(Prover& prover, bool of_start) const;
};

// A sufficient invariant, made of SETTLED and some GUESSES. Earlier guesses are preferred.
std::optional<Selection> select_invariant(Problem& problem, const System& system,
                                          const Terms& settled, Terms guesses);

}  // namespace smtlink::induction
