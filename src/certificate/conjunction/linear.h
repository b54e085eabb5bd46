// Linear refutation, reading each monomial as a variable: Farkas combinations, splits on
// disequations, and branches and cuts on integers.
#pragma once

#include "certificate/algebra/fact.h"
#include "certificate/conjunction/context.h"
#include "certificate/conjunction/oracle.h"

namespace smtlink::certificate {

// Normalizes FACT, and rounds it if it is about integers.
Fact tightened(const Context& context, const Fact& fact);

// The linear combination of normalized facts that is absurd. It is quick if none can be spared.
Fact combine_core(Context& context, const Facts& core);

// Drops each inequality or equation that no absurd combination can use, since one of its monomials
// occurs in no other with the opposite sign.
void drop_uncancellable(Facts& columns);

// FACTS must be tightened. BRANCHES bounds the splits on integers.
Fact refute_linear(Context& context, Relaxation& relaxation, const Facts& facts, int branches);

}  // namespace smtlink::certificate
