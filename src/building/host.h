// What the engine needs from ACL2 while it works on a goal.
#pragma once

#include <string>

#include "wire/value.h"

namespace smtlink::building {

// The ACL2 session that asked.
class Host {
 public:
  virtual ~Host() = default;
  // Puts a question about the logical world. books/world/queries.lisp answers it.
  virtual Value ask(const Value& query) = 0;
  // Names what is being tried, for the user to see if the goal takes long.
  virtual void trying(const std::string& activity) = 0;
  // Of :timeout, for a warning. No search may read it.
  [[nodiscard]] virtual double share_of_time_used() const { return 0; }
};

}  // namespace smtlink::building
