// Uses of equations: solving for a variable, which clears denominators, and reduction modulo an
// ideal.
#pragma once

#include <optional>
#include <vector>

#include "certificate/algebra/fact.h"
#include "certificate/conjunction/context.h"

namespace smtlink::certificate {

// EQUATION is COEFFICIENT * VARIABLE + REST = 0, with the variable in neither part.
struct Pivot {
  Fact equation;
  Variable variable = 0;
  Polynomial coefficient;
};

// The ways to solve an equation among FACTS, best first. If KEEP_INTEGERS, an integer is only
// replaced by something that is plainly an integer.
std::vector<Pivot> pivots(const Context& context, const Facts& facts, bool keep_integers);

// FACTS without the pivot's variable, or nothing if they would grow too large. SIGN says that the
// coefficient is positive, or that it is negative.
std::optional<Facts> eliminated(const Facts& facts, const Pivot& pivot, const Fact& sign);

// The equations among FACTS, and some steps of Buchberger's algorithm on them. If they are
// inconsistent, the last is absurd.
Facts ideal_basis(const Facts& facts);

Polynomial reduced(Polynomial polynomial, const Facts& basis);
Fact reduced(const Fact& fact, const Facts& basis);

}  // namespace smtlink::certificate
