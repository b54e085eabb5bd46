// Polynomial relations among sampled values, by linear algebra modulo a prime.
#pragma once

#include "numbers/echelon.h"
#include "polynomials/polynomial.h"

namespace smtlink::induction {

// The residues of one variable's samples.
using Column = std::vector<mp_limb_t>;
mp_limb_t residue(const mpq_class& q);

constexpr std::size_t kMostMonomials = 170;

// The span of some monomials' values.
class Span {
 public:
  explicit Span(const std::vector<Column>& atoms) : atoms_(atoms), rows_(atoms[0].size()) {}

  // The relation that makes the monomial depend on those so far, which is zero if it looks like
  // chance. If there is none, the monomial may join them.
  std::optional<Polynomial> relation(const Monomial& monomial, bool join);

 private:
  // Dense, as nearly every sample is not zero.
  struct Residues {
    Column entries;
    // OTHER has a 1 at PIVOT.
    void cancel(std::size_t pivot, const Residues& other);
  };

  [[nodiscard]] Polynomial read(const Monomial& monomial, const Column& column) const;

  const std::vector<Column>& atoms_;
  std::size_t rows_;
  Echelon<Residues> basis_;
  std::vector<Monomial> monomials_;
};

}  // namespace smtlink::induction
