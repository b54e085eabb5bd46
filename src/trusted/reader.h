// Reads a core formula as Lisp prints it, and checks that it is well formed.
#pragma once

#include <string_view>

#include "trusted/formula.h"

namespace smtlink::trusted {

// Throws unless every node names only earlier nodes, of the sorts that its operator takes.
core::Formula read_formula(std::string_view text);

}  // namespace smtlink::trusted
