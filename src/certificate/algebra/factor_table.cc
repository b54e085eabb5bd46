#include "certificate/algebra/factor_table.h"

#include "polynomials/factors.h"

namespace smtlink::certificate {

const FactorTable::Product& FactorTable::factored(const Polynomial& polynomial) {
  const auto [place, fresh] = products_.try_emplace(polynomial);
  Product& product = place->second;
  if (!fresh) return product;
  const Factorization found = factorize(polynomial);
  product.constant = found.constant;
  for (const auto& [base, exponent] : found.powers) {
    const auto [entry, is_new] = indices_.try_emplace(base, bases_.size());
    if (is_new) bases_.push_back({base, base.variables()});
    product.powers.emplace_back(entry->second, exponent);
  }
  return product;
}

const std::optional<FactorTable::Identity>& FactorTable::identity(Index f, Index g, Variable x) {
  const auto [place, fresh] = identities_.try_emplace({f, g, x});
  if (!fresh) return place->second;
  const Polynomial& first = base(f);
  const Polynomial second = f == g ? first.derivative(x) * first.derivative(x) : base(g);
  // A resultant's degree is about the product of the degrees, which rules most out in advance.
  const std::size_t degree = first.degree_in(x) * second.degree_in(x);
  if (degree * (first.size() + second.size()) > 4 * largest_) return place->second;
  if (const auto found = eliminating_cofactors(first, second, x, largest_)) {
    place->second = {&factored(found->a), &factored(found->b),
                     &factored(found->a * first + found->b * second)};
  }
  return place->second;
}

}  // namespace smtlink::certificate
