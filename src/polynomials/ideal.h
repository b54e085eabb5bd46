// Buchberger's algorithm, within limits. It says how each result follows from the generators.
#pragma once

#include <optional>
#include <vector>

#include "polynomials/polynomial.h"

namespace smtlink {

// VALUE is a sum of multiples of the generators, and then of the consequences before it.
struct Consequence {
  Polynomial value;
  std::vector<Polynomial> factors;
};

// Some of what GENERATORS, none of which is zero, lack to be a Gröbner basis. Each has content 1
// and a positive leading coefficient. Only the last can be a constant.
std::vector<Consequence> consequences_of(const Divisors& generators, std::size_t highest_degree);

// A factor for each generator, such that the products add up to TARGET.
std::optional<std::vector<Polynomial>> cofactors_of(const Polynomial& target,
                                                    const std::vector<Polynomial>& generators);

}  // namespace smtlink
