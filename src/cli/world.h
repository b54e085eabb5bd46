// Sets up the world in which a book is certified, as cert.pl does.
#pragma once

#include <string>

#include "cli/book.h"

namespace smtlink::cli {

// Runs the book's commands, loads the packages of what it includes, and then runs FORMS, in the
// book's folder and with its log. False on any error.
bool run_for_book(const Book& book, const std::string& forms);

// For an OPTION that must run certify-book itself, when the book's commands do.
[[noreturn]] void refuse_own_certify_book(const Book& book, std::string_view option);

// These ask ACL2.
fs::path community_folder();
bool acl2_has_reals();
bool acl2_has_projects();

}  // namespace smtlink::cli
