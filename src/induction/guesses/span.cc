#include "induction/guesses/span.h"

#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/nmod.h>
#include <flint/nmod_vec.h>

#include <algorithm>

namespace smtlink::induction {
namespace {

constexpr mp_limb_t kPrime = (mp_limb_t{1} << 61U) - 1;
constexpr std::size_t kSpareRows = 8;
// Almost any residue is some fraction, but few are short ones.
constexpr std::size_t kLongestCoefficient = 44;
constexpr std::size_t kLongestEquation = 16;

nmod_t field() {
  nmod_t modulus;
  nmod_init(&modulus, kPrime);
  return modulus;
}

std::optional<mpq_class> short_fraction(mp_limb_t residue) {
  // Both fit in a word, so FLINT allocates nothing.
  const auto value = static_cast<fmpz>(residue);
  const auto modulus = static_cast<fmpz>(kPrime);
  fmpq found{0, 1};
  if (fmpq_reconstruct_fmpz(&found, &value, &modulus) == 0) return std::nullopt;
  const mpq_class q(found.num, found.den);
  return bit_size(q) <= kLongestCoefficient ? std::optional(q) : std::nullopt;
}

}  // namespace

mp_limb_t residue(const mpq_class& q) {
  const mp_limb_t denominator = mpz_fdiv_ui(q.get_den_mpz_t(), kPrime);
  return denominator == 0 ? 0
                          : nmod_div(mpz_fdiv_ui(q.get_num_mpz_t(), kPrime), denominator, field());
}

void Span::Residues::cancel(std::size_t pivot, const Residues& other) {
  static const nmod_t modulus = field();
  _nmod_vec_scalar_addmul_nmod(entries.data(), other.entries.data(), std::ssize(entries),
                               nmod_neg(entries[pivot], modulus), modulus);
}

std::optional<Polynomial> Span::relation(const Monomial& monomial, bool join) {
  const nmod_t modulus = field();
  // After the rows comes its combination of the monomials.
  Column column(rows_ + kMostMonomials + 1);
  std::fill_n(column.begin(), rows_, 1);
  for (const Variable x : monomial) {
    for (std::size_t i = 0; i < rows_; ++i) column[i] = nmod_mul(column[i], atoms_[x][i], modulus);
  }
  column[rows_ + monomials_.size()] = 1;
  const auto length = static_cast<slong>(column.size());
  column = basis_.reduced({std::move(column)}).entries;
  const auto pivot = static_cast<std::size_t>(
      std::ranges::find_if(column, [](mp_limb_t n) { return n != 0; }) - column.begin());
  if (pivot >= rows_) return read(monomial, column);
  if (join && monomials_.size() < kMostMonomials) {
    _nmod_vec_scalar_mul_nmod(column.data(), column.data(), length,
                              nmod_inv(column[pivot], modulus), modulus);
    basis_.add(pivot, {std::move(column)});
    monomials_.push_back(monomial);
  }
  return std::nullopt;
}

Polynomial Span::read(const Monomial& monomial, const Column& column) const {
  Polynomial p(monomial, 1);
  for (std::size_t i = 0; i < monomials_.size(); ++i) {
    const auto factor = short_fraction(column[rows_ + i]);
    if (!factor) return {};
    p.add(monomials_[i], *factor);
  }
  return p.size() <= kLongestEquation && monomials_.size() + kSpareRows <= rows_ ? p : Polynomial();
}

}  // namespace smtlink::induction
