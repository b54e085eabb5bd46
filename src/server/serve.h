// `smtlink serve`: the engine as ACL2 starts it.
#pragma once

#include <string>

namespace smtlink::server {

struct ServeOptions {
  int acl2 = 0;         // The process to outlive by no more than a moment; by default, the parent.
  bool custom = false;  // Believe the solver that each goal names.
};

void serve(const ServeOptions& options);

// The file of the Z3 library that this process has loaded, and its version.
std::string z3_library();
std::string z3_version();

}  // namespace smtlink::server
