// The commands that run an ACL2 session with Smtlink loaded.
#pragma once

#include <string>

namespace smtlink::cli {

// Becomes an interactive ACL2 that has included BOOK. Returns only by throwing.
[[noreturn]] void repl(const std::string& book);

// Checks each thing that a proof needs, and says how to mend what is broken.
bool doctor();

}  // namespace smtlink::cli
