// Polynomials as products of numbered irreducible ones, and the identities that eliminate a
// variable from two of those. Each is computed once.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <vector>

#include "polynomials/polynomial.h"

namespace smtlink::certificate {

class FactorTable {
 public:
  using Index = std::size_t;

  struct Product {
    mpq_class constant;
    std::vector<std::pair<Index, unsigned>> powers;
  };

  // A * F + B * G = REST.
  struct Identity {
    const Product* a;
    const Product* b;
    const Product* rest;
  };

  // LARGEST bounds the terms of an identity.
  explicit FactorTable(std::size_t largest) : largest_(largest) {}

  const Product& factored(const Polynomial& polynomial);
  [[nodiscard]] const Polynomial& base(Index index) const { return bases_[index].polynomial; }
  [[nodiscard]] const std::set<Variable>& variables(Index index) const {
    return bases_[index].variables;
  }

  // REST lacks X. If F is G, the second polynomial is the square of F's derivative by X.
  const std::optional<Identity>& identity(Index f, Index g, Variable x);

 private:
  struct Base {
    Polynomial polynomial;
    std::set<Variable> variables;
  };

  std::size_t largest_;
  std::deque<Base> bases_;
  std::map<Polynomial, Index> indices_;
  std::map<Polynomial, Product> products_;
  std::map<std::tuple<Index, Index, Variable>, std::optional<Identity>> identities_;
};

}  // namespace smtlink::certificate
