// The engine's first process. It alone talks to ACL2, and it forks everything else. It tells ACL2
// that a formula is refuted only if it gave that very text to a refuter, which answered "unsat".
// Untrusted code runs in other processes, and what it says reaches ACL2 behind the word "says".
#pragma once

#include <functional>
#include <string>

#include "trusted/channel.h"
#include "trusted/formula.h"

namespace z3 {
class context;
}

namespace smtlink::trusted {

// Runs in a worker, and replies to one request.
using Job =
    std::function<std::string(z3::context&, const std::string& strategy, const core::Formula&)>;

struct Roles {
  std::function<void(Channel&)> planner;
  Job helper;
  Job custom_refuter{};  // Only for books/custom.lisp. It takes the place of `examine`.
  // Runs first in each child, with its name. It must close every descriptor above 2.
  std::function<void(const char*)> set_up{};
  std::function<void(std::size_t megabytes)> cap_memory = [](std::size_t) {};  // Of a worker.
};

// Serves standard input and output until the input ends, or the process ACL2 or the planner does.
void supervise(const Roles& roles, int acl2);

}  // namespace smtlink::trusted
