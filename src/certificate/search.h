// Untrusted search for a certificate that books/checker accepts.
#pragma once

#include <chrono>
#include <optional>

#include "trusted/formula.h"
#include "wire/value.h"

namespace smtlink::certificate {

// A certificate (never NIL) that FORMULA's assertions cannot all hold, or nothing if the search
// gave up. It may overrun DEADLINE, so call it in a process that can be killed.
std::optional<Value> search(const core::Formula& formula,
                            std::chrono::steady_clock::time_point deadline);

}  // namespace smtlink::certificate
