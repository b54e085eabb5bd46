// Nodes multiplied out, for theories that look for relations between terms. A term and its
// reciprocal cancel, which is wrong at 0, so the result only ever guides the choice of lemmas.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <unordered_map>

#include "building/builder.h"
#include "numbers/sparse.h"

namespace smtlink::building {

using Exponents = std::map<Id, int>;  // They may be negative.

struct ExponentOrder : std::less<Exponents> {
  static void multiply(const Exponents& a, const Exponents& b, Exponents& result);
};

using Laurent = Sparse<Exponents, mpq_class, ExponentOrder>;

inline Laurent atom_power(Id atom, int exponent) { return {Exponents{{atom, exponent}}, 1}; }

class Expander {
 public:
  // Which way a conditional's test goes. With no answer, the conditional is an atom.
  using Choice = std::function<std::optional<bool>(Id)>;

  Expander(const Builder& builder, Choice choice) : builder_(builder), choice_(std::move(choice)) {}

  const Laurent& of(Id id);
  Laurent reciprocal_of(Id id);
  // The first argument less the second.
  Laurent difference(const Call& comparison);

 private:
  Laurent expand(Id id);

  const Builder& builder_;
  Choice choice_;
  std::unordered_map<Id, Laurent> known_;
};

// Takes the first MOST tests that it meets, which it lists in TESTS, the ways that WAYS's bits say.
Expander::Choice fixed_choice(std::vector<Id>& tests, unsigned ways, std::size_t most);

bool is_integer(const Builder& builder, const Exponents& monomial);

Id node_of(Builder& builder, const Exponents& monomial);
Id node_of(Builder& builder, const Laurent& p);

}  // namespace smtlink::building
