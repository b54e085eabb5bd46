// `smtlink certify`: certifies books, and first whatever they include.
#pragma once

#include <string>
#include <vector>

namespace smtlink::cli {

struct CertifyOptions {
  std::vector<std::string> books;
  unsigned jobs = 1;
  bool keep_going = false;
  bool force = false;      // Certify the named books even if they are up to date.
  bool record = false;     // First record each book that replays.
  bool replay = false;     // The named books may not search, whatever else they include.
  bool community = false;  // Certify the community books that they include, too.
};

// Whether every book ended up certified.
bool certify(const CertifyOptions& options);

}  // namespace smtlink::cli
