// The untrusted work that runs in a worker: runs of Z3, certificate search, case splits and cores.
#pragma once

#include <string>

#include "trusted/supervisor.h"

namespace smtlink::solve {

// docs/internals/protocol.md lists the strategies and the replies.
std::string help(z3::context& context, const std::string& strategy, const core::Formula& formula);

}  // namespace smtlink::solve
