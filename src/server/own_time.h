// The clock that :timeout is measured on. It slows down while the engine waits for a core.
#pragma once

#include <chrono>

#include "platform/platform.h"

namespace smtlink::server {

// How long an idle machine would have taken to do what the engine's processes did in ELAPSED.
std::chrono::nanoseconds own_time(std::chrono::nanoseconds elapsed, platform::Usage usage);

}  // namespace smtlink::server
