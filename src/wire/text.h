// The one-line text form of a Value. docs/internals/protocol.md gives the grammar.
#pragma once

#include <string>
#include <string_view>

#include "wire/value.h"

namespace smtlink::wire {

// How deep the lists in a message may nest.
inline constexpr std::size_t kMaxNesting = 10000;

// Throws FormatError unless TEXT is exactly one value.
Value parse(std::string_view text);

std::string print(const Value& value);

// About how long its text is, or some length past MOST. Sharing can make that far larger than
// VALUE.
std::size_t printed_length(const Value& value, std::size_t most);

}  // namespace smtlink::wire
