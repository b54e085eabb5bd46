#include "polynomials/ideal.h"

#include <deque>
#include <iterator>
#include <limits>
#include <utility>

namespace smtlink {
namespace {

constexpr std::size_t kMostConsequences = 16;
constexpr std::size_t kLongestConsequence = 60;
constexpr std::size_t kLargestBasis = 40;
constexpr std::size_t kMostTermsAdded = 40'000;
constexpr std::size_t kNoLimit = std::numeric_limits<std::size_t>::max();

class Basis {
 public:
  struct Limits {
    std::size_t members;
    std::size_t degree;  // Of a pair's common multiple.
    std::size_t length;
    bool
        reduces_tails;  // Leading terms are enough to tell a member, but not to keep results short.
  };

  // Factors are numbered from OUTSIDERS polynomials that are not members, and then the members.
  Basis(std::size_t outsiders, Divisors members, Limits limits)
      : outsiders_(outsiders), members_(std::move(members)), limits_(limits) {}

  std::deque<Consequence>& consequences() { return consequences_; }
  [[nodiscard]] std::vector<Polynomial> no_factors() const {
    return std::vector<Polynomial>(outsiders_ + members_.size());
  }

  // What it takes from the value, it takes from the factors too.
  void reduce(Consequence& sum) {
    std::vector<Polynomial> quotients;
    if (limits_.reduces_tails) {
      Division division = divide(std::move(sum.value), members_);
      sum.value = std::move(division.remainder);
      quotients = std::move(division.quotients);
    } else {
      quotients.resize(members_.size());
      while (!sum.value.is_zero() && terms_added_ < kMostTermsAdded) {
        const Polynomial* divisor = divide_once(sum.value, members_, quotients);
        if (divisor == nullptr) break;
        terms_added_ += divisor->size() + members_.size();
      }
    }
    sum.factors.resize(outsiders_ + members_.size());
    for (std::size_t i = 0; i < members_.size(); ++i) {
      if (!quotients[i].is_zero()) sum.factors[outsiders_ + i] -= quotients[i];
    }
  }

  // Says whether anything was left of SUM to become a member.
  bool adopt(Consequence sum) {
    reduce(sum);
    if (sum.value.is_zero() || sum.value.size() > limits_.length) return false;
    const mpq_class scale = sgn(sum.value.leading_coefficient()) / sum.value.content();
    sum.value *= scale;
    for (Polynomial& factor : sum.factors) factor *= scale;
    members_.push_back(&consequences_.emplace_back(std::move(sum)).value);
    return true;
  }

  // Tries pairs of members until one gives a new member.
  bool grow() {
    while (later_ < members_.size() && members_.size() < limits_.members &&
           terms_added_ < kMostTermsAdded) {
      const std::size_t i = later_;
      const std::size_t j = earlier_++;
      if (earlier_ == later_) {
        earlier_ = 0;
        ++later_;
      }
      const Monomial& a = members_[i]->leading();
      const Monomial& b = members_[j]->leading();
      const Monomial extra = without(a, b);
      if (extra == a || extra.size() + b.size() > limits_.degree) continue;
      Consequence difference{{}, no_factors()};
      add_lifted(difference, i, without(b, a), 1);
      add_lifted(difference, j, extra, -1);
      if (adopt(std::move(difference))) return true;
    }
    return false;
  }

 private:
  void add_lifted(Consequence& sum, std::size_t member, const Monomial& lift, int sign) const {
    Polynomial& factor = sum.factors[outsiders_ + member];
    factor.add(lift, sign / members_[member]->leading_coefficient());
    sum.value.add_product(factor, *members_[member]);
  }

  std::size_t outsiders_;
  Divisors members_;
  Limits limits_;
  std::deque<Consequence> consequences_;  // The latest members.
  std::size_t earlier_ = 0;               // The next pair.
  std::size_t later_ = 1;
  std::size_t terms_added_ = 0;
};

// FACTORS without those of the consequences, which come last. Nothing if they grow too long.
std::optional<std::vector<Polynomial>> in_generators(std::vector<Polynomial> factors,
                                                     const std::deque<Consequence>& consequences) {
  std::size_t terms_added = 0;
  for (auto last = consequences.rbegin(); last != consequences.rend(); ++last) {
    for (std::size_t i = 0; i < last->factors.size(); ++i) {
      terms_added += factors.back().size() * last->factors[i].size();
      if (terms_added > kMostTermsAdded) return std::nullopt;
      factors[i].add_product(factors.back(), last->factors[i]);
    }
    factors.pop_back();
  }
  return factors;
}

}  // namespace

std::vector<Consequence> consequences_of(const Divisors& generators, std::size_t highest_degree) {
  if (generators.size() < 2) return {};
  Basis basis(0, generators,
              {generators.size() + kMostConsequences, highest_degree, kLongestConsequence, true});
  std::deque<Consequence>& found = basis.consequences();
  while (basis.grow() && !found.back().value.is_constant()) {
  }
  return {std::make_move_iterator(found.begin()), std::make_move_iterator(found.end())};
}

std::optional<std::vector<Polynomial>> cofactors_of(const Polynomial& target,
                                                    const std::vector<Polynomial>& generators) {
  Basis basis(generators.size(), {}, {kLargestBasis, kNoLimit, kNoLimit, false});
  for (std::size_t i = 0; i < generators.size(); ++i) {
    Consequence generator{generators[i], basis.no_factors()};
    generator.factors[i] = Polynomial(1);
    basis.adopt(std::move(generator));
  }
  Consequence rest{-target, {}};
  do {
    basis.reduce(rest);
    if (rest.value.is_zero()) return in_generators(std::move(rest.factors), basis.consequences());
  } while (basis.grow());
  return std::nullopt;
}

}  // namespace smtlink
