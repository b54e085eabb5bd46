#include "cli/repl.h"

#include <unistd.h>

#include <cstdlib>
#include <system_error>

#include "cli/projects.h"

namespace smtlink::cli {
namespace {

// The file that ACL2 would have loaded by itself.
fs::path own_customization() {
  if (const char* named = std::getenv("ACL2_CUSTOMIZATION"); named != nullptr && *named != '\0') {
    return std::string_view(named) == "NONE" ? fs::path() : fs::absolute(named);
  }
  const char* home = std::getenv("HOME");
  for (const fs::path folder : {".", home != nullptr ? home : "."}) {
    for (const char* name : {"acl2-customization.lsp", "acl2-customization.lisp"}) {
      if (fs::exists(folder / name)) return fs::absolute(folder / name);
    }
  }
  return {};
}

}  // namespace

void repl(const std::string& book) {
  certified_book(book);
  match_projects_to_books();
  const fs::path acl2 = acl2_program();
  if (const fs::path own = own_customization(); !own.empty()) {
    setenv("SMTLINK_OWN_CUSTOMIZATION", own.c_str(), 1);
  }
  setenv("SMTLINK_BOOK", book.c_str(), 1);
  setenv("ACL2_CUSTOMIZATION", (books_directory() / "engine/repl.lsp").c_str(), 1);
  setenv("ACL2_CUSTOMIZATION_QUIET", "yes", 1);
  execl(acl2.c_str(), acl2.c_str(), nullptr);
  throw std::system_error(errno, std::generic_category(), "cannot run " + acl2.string());
}

}  // namespace smtlink::cli
