// The theorems that are most likely to help a goal.
#pragma once

#include "library/index.h"
#include "planner/answer.h"

namespace smtlink::library {

struct Selection {
  std::vector<Value> names;    // Best first.
  std::size_t renamings{};     // How many of the first only say that one function is another.
  bool about_own_functions{};  // Some are about a function of the user's that is in the goal.
};

Selection select(const Value& literals, const planner::Tools& tools, Index& index);

}  // namespace smtlink::library
