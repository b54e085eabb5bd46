// `smtlink certify --record`: stores a book's plans and certificates beside it.
#pragma once

#include "cli/book.h"

namespace smtlink::cli {

// Replaces the book's recording whole, or leaves it alone. False if a proof failed, in which case
// the book's log says why.
bool record(const Book& book);

}  // namespace smtlink::cli
