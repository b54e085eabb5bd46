#include "cli/projects.h"

#include <fmt/format.h>

#include <cstdlib>
#include <stdexcept>

#include "cli/source.h"
#include "cli/world.h"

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

std::string name_in_certificates(const fs::path& book) {
  std::string name = book;
  std::size_t shortest = std::string::npos;
  for (const auto& [keyword, folder] : project_folders()) {
    const std::string inside = book.lexically_relative(folder);
    if (inside.starts_with("../") || inside.size() >= shortest) continue;
    static const bool acl2_knows = acl2_has_projects();
    if (!acl2_knows) break;
    shortest = inside.size();
    name = fmt::format("{} {}", keyword, inside);
  }
  return name;
}

void match_projects_to_books() {
  const fs::path certificate = books_directory() / "engine/top.cert";
  if (!fs::exists(certificate)) return;
  const bool was_project = read_file(certificate).find("/engine/top.lisp") == std::string::npos;
  const char* own = std::getenv("ACL2_PROJECTS");
  if (own == nullptr || *own == '\0') {
    if (was_project) setenv("ACL2_PROJECTS", projects_file().c_str(), 1);
    return;
  }
  const bool is_project = name_in_certificates(books_directory() / "x") == ":smtlink x";
  if (was_project && !is_project) {
    throw std::runtime_error(fmt::format(
        "Smtlink's books were certified as a project, so {}, which ACL2_PROJECTS names, needs the "
        "line\n  :SMTLINK {}",
        own, lisp_string(books_directory())));
  }
  if (is_project && !was_project) {
    throw std::runtime_error(fmt::format(
        "ACL2_PROJECTS defines :smtlink, and Smtlink's books were certified without it, so ACL2 "
        "would "
        "refuse their trust tag. Certify them for it with:\n  {} certify {}/*.lisp {}/*/*.lisp",
        program_path().string(), books_directory().string(), books_directory().string()));
  }
}

}  // namespace smtlink::cli
