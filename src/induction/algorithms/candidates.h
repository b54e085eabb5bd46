// What an algorithm on numbers may keep true. None of it is believed.
#pragma once

#include "induction/algorithms/arithmetic.h"

namespace smtlink::induction {

// Those that hold in all the system's sampled states, the most telling first.
Terms guess_for_algorithm(Problem& problem, const System& system, const Observables& observables,
                          Arithmetic& arithmetic);

}  // namespace smtlink::induction
