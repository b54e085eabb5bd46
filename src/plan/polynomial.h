// Nodes multiplied out, for theories that look for relations between terms. A term and its
// reciprocal cancel, which is wrong at 0, so the result only ever guides the choice of lemmas.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <unordered_map>

#include "plan/builder.h"

namespace smtlink::plan {

using Monomial = std::map<Id, int>;  // Exponents, which may be negative.
using Polynomial = std::map<Monomial, mpq_class>;

void add_multiple(Polynomial& sum, const mpq_class& factor, const Polynomial& p);
Polynomial product(const Polynomial& p, const Polynomial& q);

class Expander {
 public:
  // Which way a conditional's test goes. With no answer, the conditional is an atom.
  using Choice = std::function<std::optional<bool>(Id)>;

  Expander(const Builder& builder, Choice choice) : builder_(builder), choice_(std::move(choice)) {}

  const Polynomial& of(Id id);
  Polynomial reciprocal_of(Id id);

 private:
  Polynomial expand(Id id);

  const Builder& builder_;
  Choice choice_;
  std::unordered_map<Id, Polynomial> known_;
};

bool is_integer(const Builder& builder, const Monomial& monomial);

Id node_of(Builder& builder, const Monomial& monomial);
Id node_of(Builder& builder, const Polynomial& p);

}  // namespace smtlink::plan
