// Values and terms as a user would write them.
#pragma once

#include <string>

#include "wire/value.h"

namespace smtlink::term {

// Both cut the text short, with "...", past a few hundred characters.
std::string show_value(const Value& value);
std::string show_term(const Value& term);

}  // namespace smtlink::term
