// A container's share of the processors, from Linux's control groups of either version.
#pragma once

#include <filesystem>
#include <optional>

namespace smtlink::platform {

// How many cores the tightest quota on a process keeps busy, and at least 1. MEMBERSHIPS is the
// file that lists its groups, and MOUNTS is the folder under which they are mounted.
std::optional<unsigned> cores_in_quota(const std::filesystem::path& memberships,
                                       const std::filesystem::path& mounts);

}  // namespace smtlink::platform
