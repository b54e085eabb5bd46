// The untrusted work that runs in a worker: certificate search, and unsatisfiable cores.
#pragma once

#include <string>

#include "trusted/supervisor.h"

namespace smtlink::solve {

// "certify MILLISECONDS" gives "certificate VALUE"; "trim METHOD READING" gives "needed
// POSITION...". Either may give "unknown REASON".
std::string help(z3::context& context, const std::string& strategy, const core::Formula& formula);

}  // namespace smtlink::solve
