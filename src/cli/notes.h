// What Smtlink's books leave in a log for the command line to pass on.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace smtlink::cli {

// The names of theorems, each once. They come from books/trust/top.lisp, strategy/answer.cc and
// books/record/recorder.lisp in turn.
std::vector<std::string> unchecked_theorems(std::string_view log);
std::vector<std::string> costly_theorems(std::string_view log);
std::vector<std::string> stale_theorems(std::string_view log);

// Whether the recorder kept an entry that gives ACL2 subgoals.
bool kept_subgoals(std::string_view log);

// The warning of books/hints/top.lisp that a book was searched and not replayed, or nothing.
std::string_view replay_warning(std::string_view log);

}  // namespace smtlink::cli
