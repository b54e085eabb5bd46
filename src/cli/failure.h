// Finds what went wrong in the log of a failed certification.
#pragma once

#include <string>
#include <string_view>

namespace smtlink::cli {

// The failing form, with its line in SOURCE (the text of the file NAME), and the end of what
// ACL2 said about it.
std::string describe_failure(std::string_view name, std::string_view source, std::string_view log);

}  // namespace smtlink::cli
