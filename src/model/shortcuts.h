// ACL2's commonest small functions, which would each take several calls by their definitions.
#pragma once

#include <optional>
#include <span>

#include "wire/value.h"

namespace smtlink::model {

// Nothing for any other function. Adds to STEPS the conses that it went through.
std::optional<Value> apply_shortcut(const Value& function, std::span<const Value> args,
                                    long& steps);

}  // namespace smtlink::model
