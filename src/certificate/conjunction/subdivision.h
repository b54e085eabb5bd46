// Splits a cell until, on each piece, Bernstein coefficients show that some fact is false.
#pragma once

#include <cstddef>

#include "certificate/algebra/fact.h"
#include "certificate/conjunction/context.h"

namespace smtlink::certificate {

struct SubdivisionLimits {
  std::size_t pieces = 0;        // For each cell that is tried.
  std::size_t coefficients = 0;  // Over all the pieces of a cell.
  std::size_t orders = 0;        // Variable orders to try, beside the plain box.
};

// GIVEN must be tidy. CORNER, if given, may get a point at which they all seem to hold.
Fact refute_by_subdivision(const Context& context, const Facts& given,
                           const SubdivisionLimits& limits, Point* corner = nullptr);

}  // namespace smtlink::certificate
