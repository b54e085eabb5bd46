// The way in to this folder: an untrusted search for a certificate that books/checker accepts.
#pragma once

#include <map>

#include "trusted/formula.h"
#include "wire/value.h"

namespace z3 {
class context;
}

namespace smtlink::certificate {

struct Finding {
  Value certificate;  // That the assertions cannot all hold, or NIL if the search gave up.
  std::map<core::Id, mpq_class> suspect;  // If it did, values of some nodes that may be in a model.
};

// It may not end, so call it in a process that can be killed.
Finding find_certificate(z3::context& z3, const core::Formula& formula);

}  // namespace smtlink::certificate
