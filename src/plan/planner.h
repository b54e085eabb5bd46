// The untrusted planner: from a goal to a plan, a counterexample or a reason.
#pragma once

#include <string>

#include "solve/solver.h"
#include "wire/value.h"

namespace smtlink::plan {

// The ACL2 session that asked.
class Host {
 public:
  virtual ~Host() = default;
  // Puts a question about the logical world. books/world/queries.lisp answers it.
  virtual Value ask(const Value& query) = 0;
  // Names what is being tried, for the user to see if the goal takes long.
  virtual void trying(const std::string& activity) = 0;
};

// The answer to a goal, as docs/protocol.md describes it. Recursion is as deep as the unrolling,
// so call this on a large stack.
Value answer(const Value& literals, const Value& options, Host& host, solve::Solver& solver);

}  // namespace smtlink::plan
