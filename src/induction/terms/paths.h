// Splits terms on their conditionals, until each case is polynomial.
#pragma once

#include "induction/terms/atoms.h"
#include "induction/terms/unfolder.h"

namespace smtlink::induction {

struct Path {
  std::vector<Polynomial> facts;  // None is negative. What is not a comparison is left out.
  std::vector<Polynomial> values;
};

// Throws TooLarge if there are many.
std::vector<Path> paths_through(Unfolder& unfolder, Atoms& atoms, const Terms& conditions,
                                const Terms& values);

}  // namespace smtlink::induction
