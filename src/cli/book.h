// What a book depends on, found by reading its source as cert.pl does.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/system.h"

namespace smtlink::cli {

struct Book {
  fs::path source;
  fs::path commands;                      // BOOK.acl2, or cert.acl2, or empty.
  std::string flags = "? t :ttags :all";  // For certify-book; a `; cert-flags:` line sets them.
  bool commands_certify = false;          // The commands call certify-book themselves.
  std::vector<fs::path> includes;         // Sources of included books, community books apart.
  std::vector<fs::path> inputs;           // Every file that certification reads, books apart.
  std::vector<fs::path> raw_sources;      // include-raw compares their dates with the objects'.
  bool needs_smtlink_dir = false;         // It says `:dir :smtlink` and leaves that to us.

  [[nodiscard]] fs::path file(std::string_view extension) const {
    return fs::path(source).replace_extension(extension);
  }
};

// The source file of the book that the user calls NAME, with or without an extension.
fs::path book_source(const fs::path& name);

// Throws if a file is missing, or in an encoding that ACL2 cannot read.
Book scan_book(const fs::path& source);

// Runs the book's commands and then FORMS, in its folder and with its log. False on any error.
bool run_for_book(const Book& book, const std::string& forms);

}  // namespace smtlink::cli
