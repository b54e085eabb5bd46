// `smtlink doctor`.
#pragma once

namespace smtlink::cli {

// Checks each thing that a proof needs, and says how to mend what is broken.
bool doctor();
// Only the part that needs no ACL2. If QUIET, it prints only what fails.
bool doctor_libraries(bool quiet);

}  // namespace smtlink::cli
