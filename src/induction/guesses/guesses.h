// The sources of guesses at an invariant. None is believed.
#pragma once

#include "induction/systems/system.h"

namespace smtlink::induction {

Terms guess_types(const Observables& observables);
Terms guess_signs(const Observables& observables);
// Comparisons of two observables, and of one with a constant of the goal.
Terms guess_orders(Problem& problem, const System& system, const Observables& observables);
// The polynomials that vanish on every sampled state. The linear ones are the conservation laws.
enum class Equations : std::uint8_t { kLinear, kSolved, kOfLowDegree };
Terms guess_equations(Problem& problem, const System& system, const Observables& observables,
                      Equations kind);

// Likewise, once each step that the solver finds to break them has added its end to the samples. If
// the solver always answers, that leaves every invariant equation of the kind.
Terms lasting_equations(Problem& problem, System system, const Observables& observables,
                        const Terms& settled, Equations kind);

// Each of these returns a sufficient invariant that includes SETTLED, or nothing.
// Bounds on linear forms, for each mode of the system.
std::optional<Terms> find_bounds(Problem& problem, const System& system,
                                 const Observables& observables, const Terms& settled);
// A level set of a polynomial of that degree, for each of the MODES.
std::optional<Terms> find_lyapunov(Problem& problem, const System& system,
                                   const Observables& observables, const Terms& settled,
                                   std::size_t degree, const Terms& modes = {truth(true)});
// Some ways to divide the states into modes.
std::vector<Terms> partitions_of(Problem& problem, const System& system,
                                 const Observables& observables);

// Lemmas that are stronger than the goal, for a bound that is approached and never reached. Each is
// a pair of more hypotheses and a claim.
std::vector<std::pair<Terms, Value>> guess_margins(Problem& problem);

}  // namespace smtlink::induction
