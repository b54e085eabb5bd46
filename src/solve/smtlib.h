// A core formula as an SMT-LIB script. Its only names are made from node numbers.
#pragma once

#include <string>

#include "trusted/formula.h"

namespace smtlink::solve {

std::string smtlib_name(core::Id id);

// Declarations, a definition for each compound node, the assertions, and (check-sat).
std::string to_smtlib(const core::Formula& formula);

}  // namespace smtlink::solve
