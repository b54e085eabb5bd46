#include "platform/quota.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <string>

namespace smtlink::platform {
namespace {

// "No limit" is written as max in version 2, and as -1 in version 1.
std::optional<unsigned> quota_of_group(const std::filesystem::path& group) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return static_cast<unsigned>(std::max(1.0, std::round(quota / period)));
}

}  // namespace

std::optional<unsigned> cores_in_quota(const std::filesystem::path& memberships,
                                       const std::filesystem::path& mounts) {
  std::optional<unsigned> least;
  std::ifstream lines(memberships);
  std::string number;
  std::string controllers;
  std::string name;
  while (std::getline(lines, number, ':') && std::getline(lines, controllers, ':') &&
         std::getline(lines, name)) {
    if (!controllers.empty() && ("," + controllers + ",").find(",cpu,") == std::string::npos) {
      continue;
    }
    // A quota binds every group below it, and a container sees its own group as the root.
    for (auto group = std::filesystem::path(name).relative_path();; group = group.parent_path()) {
      if (const auto cores = quota_of_group(mounts / controllers / group)) {
        least = std::min(*cores, least.value_or(*cores));
      }
      if (group.empty()) break;
    }
  }
  return least;
}

}  // namespace smtlink::platform
