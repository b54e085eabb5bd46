#include "cli/notes.h"

#include <algorithm>

namespace smtlink::cli {
namespace {

// What stands between BEFORE and AFTER in one message. A name may hold a newline.
std::vector<std::string> names_between(std::string_view log, std::string_view before,
                                       std::string_view after) {
  std::vector<std::string> names;
  for (std::size_t at = 0; (at = log.find(before)) != std::string_view::npos;) {
    log.remove_prefix(at + before.size());
    const std::size_t end = log.find(after);
    if (end == std::string_view::npos || end > log.find("\nSmtlink ")) continue;
    const std::string name(log.substr(0, end));
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  }
  return names;
}

}  // namespace

std::vector<std::string> unchecked_theorems(std::string_view log) {
  return names_between(log, "\nSmtlink warning: ", " has no certificate");
}

std::vector<std::string> costly_theorems(std::string_view log) {
  return names_between(log, "\nSmtlink warning: ", " used most of its budget");
}

std::vector<std::string> stale_theorems(std::string_view log) {
  return names_between(log, "\nSmtlink recorder: stale ", "\n");
}

bool kept_subgoals(std::string_view log) {
  return log.find("\nSmtlink recorder: kept subgoals\n") != std::string_view::npos;
}

std::string_view replay_warning(std::string_view log) {
  const std::size_t at = log.find("\nSmtlink is not replaying");
  if (at == std::string_view::npos) return {};
  log.remove_prefix(at + 1);
  return log.substr(0, log.find('\n', log.find('\n') + 1));
}

}  // namespace smtlink::cli
