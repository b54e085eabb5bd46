#include "cli/projects.h"

#include <fmt/format.h>

#include <cstdlib>
#include <stdexcept>

#include "cli/source.h"

namespace smtlink::cli {

Folders project_folders() {
  Folders folders;
  const char* projects = std::getenv("ACL2_PROJECTS");
  if (projects == nullptr || *projects == '\0') return folders;
  const fs::path file = fs::absolute(projects);
  const std::vector<Form> entries = read_source(read_file(file)).forms;
  for (std::size_t i = 0; i < entries.size(); i += 2) {
    if (i + 1 == entries.size() || !entries[i].text.starts_with(':') ||
        !entries[i + 1].is_string()) {
      throw std::runtime_error(fmt::format(
          "each line of {}, which ACL2_PROJECTS names, must look like :NAME \"folder\".",
          shown(file)));
    }
    if (entries[i].text == ":system") continue;
    folders[entries[i].text] = fs::weakly_canonical(file.parent_path() / entries[i + 1].text);
  }
  return folders;
}

fs::path projects_file() { return books_directory() / "acl2-projects"; }

bool is_relocatable(const fs::path& book) {
  return is_own_book(book) && fs::exists(books_directory() / "relocatable");
}

void define_project_if_relocatable() {
  if (!is_relocatable(books_directory() / "top.lisp")) return;
  const char* own = std::getenv("ACL2_PROJECTS");
  if (own == nullptr || *own == '\0') {
    setenv("ACL2_PROJECTS", projects_file().c_str(), 1);
    return;
  }
  std::error_code missing;
  if (!fs::equivalent(project_folders()[":smtlink"], books_directory(), missing)) {
    throw std::runtime_error(fmt::format(
        "these books are relocatable, so {}, which ACL2_PROJECTS names, needs the line\n"
        "  :SMTLINK {}",
        own, lisp_string(books_directory())));
  }
}

}  // namespace smtlink::cli
