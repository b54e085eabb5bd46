#include "certificate/conjunction/products.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "certificate/conjunction/linear.h"

namespace smtlink::certificate {
namespace {

constexpr std::size_t kLargestFactor = 40;
constexpr std::size_t kEntriesPerColumn = 6;
constexpr unsigned kWork = 150'000;

bool is_inequality(const Fact& fact) {
  return fact->signs == kPositive || fact->signs == kNonNegative;
}

std::set<Monomial> monomials_of(const Facts& facts) {
  std::set<Monomial> result;
  for (const Fact& fact : facts) {
    for (const auto& term : fact->polynomial.terms()) result.insert(term.first);
  }
  return result;
}

// The even monomials, and (a - b)^2 and (a + b)^2 wherever a*b occurs.
Facts simple_squares(const Facts& facts) {
  Facts squares;
  const std::set<Monomial> known = monomials_of(facts);
  std::vector<Monomial> roots;
  for (const Monomial& monomial : known) {
    if (const auto root = square_root(monomial); root && !root->empty()) roots.push_back(*root);
  }
  for (std::size_t i = 0; i < roots.size(); ++i) {
    squares.push_back(square(written({roots[i], 1})));
    for (std::size_t j = 0; j <= i; ++j) {
      const Monomial other = j < i ? roots[j] : Monomial{};
      if (!known.contains(times(roots[i], other))) continue;
      for (const int sign : {1, -1}) {
        squares.push_back(square(written(Polynomial(roots[i], 1) + Polynomial(other, sign))));
      }
    }
  }
  for (const Fact& fact : facts) {
    if (fact->signs == kNonZero && fact->polynomial.size() <= kLargestFactor) {
      squares.push_back(square(fact));
    }
  }
  return squares;
}

Fact combine(Context& context, Facts columns, std::size_t limit) {
  std::erase_if(columns, [](const Fact& column) { return column->signs == kNonZero; });
  drop_uncancellable(columns);
  std::size_t entries = 0;
  for (const Fact& column : columns) {
    for (const auto& term : column->polynomial.terms()) entries += 1 + bit_size(term.second) / 32;
  }
  if (columns.empty() || entries > kEntriesPerColumn * limit) return nullptr;
  return context.oracle().combine(columns, kWork);
}

}  // namespace

std::optional<Facts> products_of(const Facts& facts, std::size_t degree, std::size_t count,
                                 bool repeat, std::size_t limit) {
  struct Partial {
    std::size_t parent;
    std::size_t last;
    std::size_t degree;
    std::size_t count;
  };
  std::vector<Partial> partials{{0, 0, 0, 0}};
  for (std::size_t i = 0; i < partials.size() && partials[i].count < count; ++i) {
    const Partial partial = partials[i];
    for (std::size_t k = partial.last + (repeat || i == 0 ? 0 : 1); k < facts.size(); ++k) {
      const std::size_t total = partial.degree + facts[k]->polynomial.degree();
      if (!is_inequality(facts[k]) || total > degree) continue;
      if (partials.size() > limit) return std::nullopt;
      partials.push_back({i, k, total, partial.count + 1});
    }
  }
  Facts result{constant(1)};
  for (std::size_t i = 1; i < partials.size(); ++i) {
    result.push_back(product(result[partials[i].parent], facts[partials[i].last]));
  }
  result.erase(result.begin());
  return result;
}

Fact refute_by_near_products(Context& context, const Facts& facts, std::size_t limit) {
  const std::set<Monomial> known = monomials_of(facts);
  if (known.size() > kEntriesPerColumn * limit / 2) return nullptr;
  Facts factors = facts;
  for (const Fact& fact : simple_squares(facts)) factors.push_back(fact);
  Facts columns = factors;
  std::erase_if(factors, [](const Fact& fact) {
    return fact->signs == kNonZero || fact->polynomial.size() > kLargestFactor;
  });
  for (std::size_t i = 0; i < factors.size() && columns.size() < 4 * limit; ++i) {
    const Monomial& leading = factors[i]->polynomial.leading();
    if (factors[i]->signs == kZero) {
      for (const Monomial& monomial : known) {
        if (monomial.size() == leading.size() || !divides(leading, monomial)) continue;
        columns.push_back(product(written({without(monomial, leading), 1}), factors[i]));
      }
      continue;
    }
    for (std::size_t j = 0; j <= i; ++j) {
      if (is_inequality(factors[j]) &&
          known.contains(times(leading, factors[j]->polynomial.leading()))) {
        columns.push_back(product(factors[j], factors[i]));
      }
    }
  }
  return combine(context, std::move(columns), limit);
}

Fact refute_by_all_products(Context& context, const Facts& facts, std::size_t degree,
                            std::size_t limit) {
  Facts factors = facts;
  for (const Fact& fact : simple_squares(facts)) factors.push_back(fact);
  std::optional<Facts> columns = products_of(factors, degree, degree, true, limit);
  if (!columns) return nullptr;
  const std::set<Variable> variables = variables_of(facts);
  for (const Fact& fact : facts) {
    if (fact->signs != kZero || fact->polynomial.degree() > degree) continue;
    const std::size_t room = degree - fact->polynomial.degree();
    if (columns->size() + count_monomials(variables.size(), room) > limit) return nullptr;
    for (const Monomial& monomial : monomials_up_to(variables, room)) {
      columns->push_back(product(written({monomial, 1}), fact));
    }
  }
  return combine(context, std::move(*columns), limit);
}

}  // namespace smtlink::certificate
