#include "certificate/conjunction/intervals.h"

#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "certificate/conjunction/linear.h"

namespace smtlink::certificate {
namespace {

constexpr int kRounds = 6;
constexpr std::size_t kLongestBound = 160;  // In bits; a longer one is rounded outwards.
constexpr int kSmallestGain = 1000;         // One part in this many.

// A square splits into its halves, and any other monomial loses the power of its first variable.
std::pair<Monomial, Monomial> factors(const Monomial& monomial) {
  if (const auto root = square_root(monomial)) return {*root, *root};
  auto cut = monomial.begin() + 1;
  if (monomial.front() != monomial.back()) {
    while (*cut == monomial.front()) ++cut;
  }
  return {{monomial.begin(), cut}, {cut, monomial.end()}};
}

// An interval as a combination of its ends: x = sum of WEIGHT * NUMERATOR, 1 = sum of WEIGHT *
// DENOMINATOR. An infinite end has denominator 0.
struct Corner {
  mpq_class numerator;
  int denominator = 0;
  Fact weight;
};

std::vector<Corner> corners(const Intervals::Bounds& bounds) {
  const auto& [lower, upper] = bounds;
  if (!lower && !upper) return {};
  if (!upper) return {{-lower->polynomial.constant(), 1, constant(1)}, {1, 0, lower}};
  if (!lower) return {{upper->polynomial.constant(), 1, constant(1)}, {-1, 0, upper}};
  const mpq_class low = -lower->polynomial.constant();
  const mpq_class high = upper->polynomial.constant();
  if (low == high) return {{low, 1, constant(1)}, {1, 0, both(lower, scaled(-1, upper))}};
  return {{low, 1, scaled(1 / (high - low), upper)}, {high, 1, scaled(1 / (high - low), lower)}};
}

// The least value of SIDE * a * b, if it has one.
std::optional<mpq_class> least_product(const std::vector<Corner>& as, const std::vector<Corner>& bs,
                                       int side) {
  std::optional<mpq_class> least;
  for (const Corner& a : as) {
    for (const Corner& b : bs) {
      if (a.weight->signs == kZero || b.weight->signs == kZero) continue;
      const mpq_class value = side * a.numerator * b.numerator;
      if (a.denominator * b.denominator == 0) {
        if (value < 0) return std::nullopt;
      } else if (!least || value < *least) {
        least = value;
      }
    }
  }
  return least;
}

}  // namespace

Intervals::Intervals(const Context& context, const Facts& facts) : context_(context) {
  Facts inequalities;
  for (const Fact& fact : facts) {
    if (fact->signs == kNonZero) continue;
    for (const auto& term : fact->polynomial.terms()) track(term.first);
    inequalities.push_back(fact);
    if (fact->signs == kZero) inequalities.push_back(scaled(-1, fact));
  }
  for (const Fact& fact : inequalities) {
    if (fact->polynomial.without_constant().size() == 1) use(fact);
  }
  for (int round = 0; round < kRounds && !contradiction_; ++round) {
    changed_ = false;
    for (const auto& entry : bounds_) bound_from_factors(entry.first);
    for (const Fact& fact : inequalities) use(fact);
    for (auto entry = bounds_.rbegin(); entry != bounds_.rend(); ++entry) bound_root(entry->first);
    if (!changed_) break;
  }
}

Intervals::Bounds Intervals::of(const Monomial& monomial) const {
  const auto found = bounds_.find(monomial);
  return found == bounds_.end() ? Bounds{} : found->second;
}

Facts Intervals::variable_bounds() const {
  Facts result;
  for (const auto& [monomial, bounds] : bounds_) {
    if (monomial.size() > 1) break;
    if (bounds.lower) result.push_back(bounds.lower);
    if (bounds.upper) result.push_back(bounds.upper);
  }
  return result;
}

void Intervals::track(const Monomial& monomial) {
  if (monomial.empty() || !bounds_.try_emplace(monomial).second || monomial.size() == 1) return;
  const auto [left, right] = factors(monomial);
  track(left);
  track(right);
  if (left == right) record(square(written({left, 1})));
}

void Intervals::use(const Fact& fact) {
  struct Term {
    const Monomial* monomial;
    const mpq_class* factor;
    Fact cap;  // The bound that limits this term from above.
  };
  std::vector<Term> terms;
  mpq_class most = fact->polynomial.constant();
  int unbounded = 0;
  int strict = fact->signs == kPositive ? 1 : 0;
  for (const auto& [monomial, factor] : fact->polynomial.terms()) {
    if (monomial.empty()) continue;
    const Bounds& bounds = bounds_.at(monomial);
    const Fact& cap = factor > 0 ? bounds.upper : bounds.lower;
    terms.push_back({&monomial, &factor, cap});
    if (!cap && ++unbounded > 1) return;
    if (cap) most += abs(factor) * cap->polynomial.constant();
    if (cap && cap->signs == kPositive) ++strict;
  }
  for (const Term& term : terms) {
    if (contradiction_ || (unbounded == 1 && term.cap)) continue;
    mpq_class offset = most / abs(*term.factor);
    if (term.cap) offset -= term.cap->polynomial.constant();
    const int own = term.cap && term.cap->signs == kPositive ? 1 : 0;
    if (!improves(*term.monomial, sgn(*term.factor), offset, strict > own)) continue;
    Facts parts{fact};
    for (const Term& other : terms) {
      if (&other != &term) parts.push_back(scaled(abs(*other.factor), other.cap));
    }
    record(scaled(1 / abs(*term.factor), sum(std::move(parts))));
  }
}

void Intervals::bound_from_factors(const Monomial& monomial) {
  if (monomial.size() < 2 || contradiction_) return;
  const auto [left, right] = factors(monomial);
  const std::vector<Corner> as = corners(bounds_.at(left));
  const std::vector<Corner> bs = corners(bounds_.at(right));
  for (const int side : {1, -1}) {
    const std::optional<mpq_class> least = least_product(as, bs, side);
    if (!least) continue;
    std::vector<std::tuple<mpq_class, Fact, Fact>> parts;
    bool strict = false;
    for (const Corner& a : as) {
      for (const Corner& b : bs) {
        mpq_class excess =
            side * a.numerator * b.numerator - *least * a.denominator * b.denominator;
        if (excess == 0) continue;
        strict = strict || (a.weight->signs == kPositive && b.weight->signs == kPositive);
        parts.emplace_back(std::move(excess), a.weight, b.weight);
      }
    }
    if (!improves(monomial, side, -*least, strict)) continue;
    Facts terms;
    for (const auto& [excess, a, b] : parts) terms.push_back(scaled(excess, product(a, b)));
    record(sum(std::move(terms)));
  }
}

// From r^2 <= c and (r - s)^2 >= 0 follows r <= (c + s^2) / 2s, which is tight at s^2 = c.
void Intervals::bound_root(const Monomial& monomial) {
  const std::optional<Monomial> root = square_root(monomial);
  const Fact upper = bounds_.at(monomial).upper;
  if (!root || !upper || contradiction_) return;
  const mpq_class most = upper->polynomial.constant();
  if (most == 0) {
    const Fact zero = ruled_out(written({*root, 1}), kNonZero, [&](const Fact& supposed) {
      return sum({upper, square(supposed)});
    });
    for (const int side : {1, -1}) {
      if (improves(*root, side, 0, false)) record(scaled(side, zero));
    }
    return;
  }
  const double estimate = std::sqrt(most.get_d());
  if (!std::isnormal(estimate)) return;
  const mpq_class s = simplest_between(estimate * (1 - 1e-4), estimate * (1 + 1e-4));
  for (const int side : {1, -1}) {
    if (!improves(*root, side, (most + s * s) / (2 * s), upper->signs == kPositive)) continue;
    const Fact tangent = square(written(Polynomial(*root, side) + Polynomial(s)));
    record(scaled(1 / (2 * s), sum({upper, tangent})));
  }
}

bool Intervals::improves(const Monomial& monomial, int side, const mpq_class& offset,
                         bool strict) const {
  const Bounds& bounds = bounds_.at(monomial);
  const Fact& old = side > 0 ? bounds.lower : bounds.upper;
  const Fact& opposite = side > 0 ? bounds.upper : bounds.lower;
  if (!old) return true;
  const mpq_class before = old->polynomial.constant();
  if (offset >= before) return offset == before && strict && old->signs != kPositive;
  const mpq_class scale = opposite ? mpq_class(before + opposite->polynomial.constant()) : before;
  return (before - offset) * kSmallestGain >= abs(scale);
}

void Intervals::record(const Fact& bound) {
  if (contradiction_) return;
  Fact fact = bound->signs == kZero ? bound : tightened(context_, bound);
  const bool is_lower = fact->polynomial.leading_coefficient() > 0;
  Bounds& bounds = bounds_.at(fact->polynomial.leading());
  if (const Fact& opposite = is_lower ? bounds.upper : bounds.lower) {
    contradiction_ = clash(fact, opposite);
  }
  const mpq_class offset = fact->polynomial.constant();
  if (bit_size(offset) > kLongestBound) {
    const mpq_class slack = abs(offset) / 1'000'000'000;
    const mpq_class shorter = simplest_between(offset, offset + slack);
    if (bit_size(shorter) > 8 * kLongestBound) return;
    fact = sum({fact, constant(shorter - offset)});
  }
  (is_lower ? bounds.lower : bounds.upper) = fact;
  changed_ = true;
}

}  // namespace smtlink::certificate
