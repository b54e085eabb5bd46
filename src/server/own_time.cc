#include "server/own_time.h"

#include <algorithm>

namespace smtlink::server {
namespace {

// A process that shares a core also loses its caches, so a wait counts for more than its length.
constexpr double kCostOfWaiting = 1.5;

}  // namespace

std::chrono::nanoseconds own_time(std::chrono::nanoseconds elapsed, platform::Usage usage) {
  const auto wall = static_cast<double>(elapsed.count());
  const auto running = std::max(0.0, static_cast<double>(usage.running.count()));
  const auto waiting = std::max(0.0, kCostOfWaiting * static_cast<double>(usage.waiting.count()));
  if (waiting == 0) return elapsed;
  const double in_proportion = wall * running / (running + waiting);
  // Processes that had most of two cores between them were only waiting for each other.
  const double on_two_cores = kCostOfWaiting * (running - wall);
  return std::chrono::nanoseconds(static_cast<std::int64_t>(
      std::min(wall, std::max({in_proportion, wall - waiting, on_two_cores}))));
}

}  // namespace smtlink::server
