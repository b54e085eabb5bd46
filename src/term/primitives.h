// ACL2's built-in functions on constants, exactly as its logic defines them.
#pragma once

#include <optional>
#include <span>

#include "wire/value.h"

namespace smtlink::term {

// Nothing if FUNCTION is not one that is built in here, or its result would be enormous.
std::optional<Value> apply_primitive(const Value& function, std::span<const Value> args);

mpz_class floor_of(const mpq_class& q);

}  // namespace smtlink::term
