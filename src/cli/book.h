// What a book depends on, found by reading its source as cert.pl does.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "cli/projects.h"

namespace smtlink::cli {

struct Book {
  struct Include {
    fs::path source;
    // A comment names it. That declares an include that a macro makes, or else is dead code.
    bool in_comment = false;
    bool gives_port = true;
  };

  fs::path source;
  bool needs_reals = false;  // By `; cert_param: (uses-acl2r)`, here or in what it includes.
  bool bars_reals = false;   // Likewise by `non-acl2r`.
  bool is_community = false;
  bool expands_first = false;  // A community book that asks for cert.pl's pass that writes .acl2x.
  fs::path commands;           // BOOK.acl2, or cert.acl2, or empty.
  std::string flags = "? t :ttags :all";  // For certify-book; a `; cert-flags:` line sets them.
  bool commands_certify = false;          // The commands call certify-book themselves.
  std::vector<Include> includes;          // Community books apart.
  std::vector<std::string> community;     // Those, and the ones that its own includes include.
  std::set<std::string> packages;         // What must exist before it can be read.
  std::vector<fs::path> inputs;           // Every file that certification reads, books apart.
  std::vector<fs::path> raw_sources;      // include-raw compares their dates with the objects'.
  Folders exported_folders;               // By add-include-book-dir!, here or in its includes.
  Folders assumed_folders;                // Those that it uses, and leaves to us to define.

  [[nodiscard]] fs::path file(std::string_view extension) const {
    return fs::path(source).replace_extension(extension);
  }
};

// The source file of the book that the user calls NAME, with or without an extension.
fs::path book_source(const fs::path& name);

// Scans an included book. Null drops one that a comment names.
using ScanInclude = std::function<const Book*(const Book::Include&)>;

// Throws if a file is missing, or in an encoding that ACL2 cannot read. Includes of community books
// are followed only if COMMUNITY, their folder, is given.
Book scan_book(const fs::path& source, const ScanInclude& scan_include, const fs::path& community);

}  // namespace smtlink::cli
