// The circuit of a core formula, as books/checker/words/blast.lisp builds it.
#pragma once

#include <optional>
#include <vector>

#include "certificate/words/bus.h"
#include "certificate/words/widths.h"
#include "numbers/interval.h"
#include "term/operations.h"

namespace smtlink::words {

// Node RESULT is OPERATION on the nodes A and B.
struct Link {
  core::Id result;
  term::WordOperation operation;
  core::Id a;
  core::Id b;
};

// Where EXACT is true, the node's value is that of BUS, and is in RANGE.
struct Word {
  Signal exact = kLow;
  Interval<mpz_class> range{};
  Bus bus{};
};

struct Blasting {
  Circuit circuit;
  Signal root = kHigh;          // True if the formula is satisfied.
  std::vector<Signal> signals;  // By node, and 0 unless it is Boolean.
  std::vector<Word> words;
  std::vector<Value> ranges;      // The inputs' bounds, for the certificate.
  std::vector<core::Id> amounts;  // The nodes by which something is shifted.
};

// Nothing if the circuit is too large. LINKS are in the order of their results.
std::optional<Blasting> blast(const core::Formula& formula, const std::vector<Link>& links,
                              const Widths& widths);

}  // namespace smtlink::words
