// Turns the clauses that the SAT solver learned into steps with hints, and drops what the
// contradiction does not need.
#pragma once

#include "certificate/boolean/search.h"
#include "wire/value.h"

namespace smtlink::certificate {

// Throws UncheckableProof.
Value write_certificate(const Refutation& refutation);

}  // namespace smtlink::certificate
