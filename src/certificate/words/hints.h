// Turns CaDiCaL's trace into a proof that the checker can follow with no search: each clause gets
// the clauses that propagate to its conflict, and those that the end does not need are dropped.
#pragma once

#include <string_view>

#include "certificate/boolean/propagator.h"
#include "certificate/words/verdict.h"

namespace smtlink::words {

constexpr std::size_t kClausesOfAGate = 6;

struct GivenClause {
  std::size_t number;
  certificate::Clause clause;
};

// TRACE is in binary DRAT. Nothing if it is too long for ACL2. Throws UncheckableProof.
Verdict hinted_proof(Signal last_gate, const std::vector<GivenClause>& given,
                     std::string_view trace, const Stop& stop);

}  // namespace smtlink::words
