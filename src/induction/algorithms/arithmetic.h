// A loop's steps, read as polynomial maps. Shifts are products with powers, and division by a
// constant is taken to be exact, so the result only ever guides a guess.
#pragma once

#include "induction/systems/system.h"
#include "induction/terms/paths.h"

namespace smtlink::induction {

class Arithmetic {
 public:
  // Throws TooLarge if the steps have many paths.
  Arithmetic(Problem& problem, const System& system);

  Atoms atoms;
  Terms powers;             // Those that change with the state, as (EXPT 2 K) does.
  Terms shifted;            // Fixed words, without the bits that the loop has yet to read.
  Terms divisors;           // The constants by which it divides.
  Terms state;              // The changing variables, and then the powers.
  std::vector<Path> paths;  // Each has a value for each term of the state.

 private:
  Value exact(const Value& term);
  Value power(const Value& base, const Value& exponent);
  void note_growth();
  void follow_paths();

  Problem& problem_;
  const System& system_;
};

// Whether the system or its claim multiplies, divides or shifts by anything but a constant.
bool is_nonlinear(Problem& problem, const System& system);

}  // namespace smtlink::induction
