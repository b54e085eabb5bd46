// The file that ACL2_PROJECTS names. From ACL2 8.6 on, certificates name the books in its folders
// relative to them, so that such a folder can be moved.
#pragma once

#include <map>
#include <string>

#include "cli/system.h"

namespace smtlink::cli {

// By the keyword that follows :dir.
using Folders = std::map<std::string, fs::path>;

// Those of the user's file, if there is one, apart from :system.
Folders project_folders();

// A file that defines :smtlink alone.
fs::path projects_file();

// Whether it is one of Smtlink's own books, in an installation that can be moved.
bool is_relocatable(const fs::path& book);

// Relocatable books count as certified only where :smtlink is a project. So this sets ACL2_PROJECTS
// for them, and throws if the user's own file lacks the line.
void define_project_if_relocatable();

}  // namespace smtlink::cli
