// The cap that :memory sets.
#pragma once

#include <cstddef>

namespace smtlink::server {

// Lets this process take MEGABYTES more than libraries had mapped before any goal.
void cap_memory_of_process(std::size_t megabytes);
// The same, beyond what the process has now. For the planner, which outlasts a goal.
void cap_growth_of_process(std::size_t megabytes);
// Call it once, before the engine forks.
void note_memory_of_libraries();

}  // namespace smtlink::server
