// One goal for each method that rests on a library. The method is called by itself, since in a real
// proof another could hide its failure.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace smtlink::cli {

struct LibraryTrial {
  std::string library;
  std::string version;
  std::string method;
  // Whether the method proves its goal if IS_TRUE, or else a false goal nearby.
  std::function<bool(bool is_true)> proves;
};

std::vector<LibraryTrial> library_trials();

// Throws unless the true goal is proved and the false one is not. It runs in a process of its own,
// under a memory cap as in the engine, since a library that does not fit may crash or hang.
void run_trial(const LibraryTrial& trial);

}  // namespace smtlink::cli
