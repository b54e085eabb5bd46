// Runs a program that the user named. No shell is involved.
#pragma once

#include <string>
#include <vector>

namespace smtlink::custom {

struct ProgramResult {
  int status = 0;
  std::string output;
  std::string errors;
};

// Throws if the program cannot start or is killed. It and its children die with the caller.
ProgramResult run_program(std::vector<std::string> command, const std::string& directory,
                          const std::string& input);

}  // namespace smtlink::custom
