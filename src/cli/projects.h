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

// How a certificate that is made now names BOOK: by its project if it has one, or by its full path.
std::string name_in_certificates(const fs::path& book);

// ACL2 accepts a trust tag only from a book that has the name that it was certified under. So this
// sets ACL2_PROJECTS if Smtlink's books need it, and throws if the user's own file does not fit
// them.
void match_projects_to_books();

}  // namespace smtlink::cli
