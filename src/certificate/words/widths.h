// Finds how wide each integer variable is, from the linear comparisons that the formula asserts.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "numbers/interval.h"
#include "trusted/formula.h"
#include "wire/value.h"

namespace smtlink::words {

struct Limit {
  mpz_class value;
  Value derivation;
};

struct Widths {
  std::map<core::Id, Interval<std::optional<Limit>>> limits;
  // What the derivations need of a certificate: its closed nodes, and the hints to propagate first.
  std::vector<Value> closed;
  std::vector<Value> hints;
};

Widths find_widths(const core::Formula& formula);

}  // namespace smtlink::words
