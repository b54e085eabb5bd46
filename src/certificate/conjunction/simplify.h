// Rewrites a list of facts into a simpler one that has a solution just when the first has. Each
// function that returns a Fact returns the contradiction that it met, or null.
#pragma once

#include "certificate/algebra/fact.h"
#include "certificate/conjunction/context.h"

namespace smtlink::certificate {

// Tightens each fact, and keeps only the strongest facts about each polynomial.
Fact tidy(const Context& context, Facts& facts);

// Divides out factors that other facts show to be positive, or non-zero if that is enough.
// Returns whether it found any.
bool cancel_factors(Facts& facts);

// Drops the facts that some variable can satisfy by growing without bound.
void drop_unconstrained(Facts& facts);

// Solves equations whose coefficients are constant, and cancels factors. Returns the
// contradiction that it met, or null.
Fact simplify(const Context& context, Facts& facts, bool keep_integers);

// For each of the largest nonlinear facts, the facts and derived bounds that have no other
// variables. Lemmas about other terms often surround the few facts that matter.
std::vector<Facts> neighbourhoods(const Context& context, const Facts& facts);

// A polynomial of unknown sign that divides a fact, so that a split on its sign simplifies it.
std::optional<Polynomial> undecided_factor(const Facts& facts);

}  // namespace smtlink::certificate
