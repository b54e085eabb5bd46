// The Positivstellensatz: products of facts, times sums of squares, that add up to zero.
#pragma once

#include <cstddef>

#include "certificate/algebra/fact.h"

namespace smtlink::certificate {

struct SquaresShape {
  std::size_t degree = 0;
  std::size_t factors = 0;    // The most facts in one product.
  std::size_t equations = 0;  // The largest semidefinite program to try.
};

// Each term of such a sum must be zero. If one is strictly positive, the result is just that
// contradiction. Otherwise it is some equations that follow, or empty if no sum was found.
Facts consequences_of_squares(const Facts& facts, const SquaresShape& shape);

}  // namespace smtlink::certificate
