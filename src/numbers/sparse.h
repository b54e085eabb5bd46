// A sum of keys with coefficients that are not zero: a polynomial, a linear form or a matrix's row.
#pragma once

#include <gmpxx.h>

#include <cmath>
#include <concepts>
#include <functional>
#include <map>

namespace smtlink {

inline bool vanishes(const mpq_class& q) { return q == 0; }
// What is left when rounded numbers of about 1 cancel.
inline bool vanishes(double x) { return std::abs(x) < 1e-11; }

// The default key stands for the constant term. Sums can be multiplied if ORDER has a function
// `multiply`, which sets its third argument to the product of two keys.
template <typename Key, typename Number = mpq_class, typename Order = std::less<Key>>
class Sparse {
 public:
  using Coefficient = Number;
  using Terms = std::map<Key, Number, Order>;

  Sparse() = default;
  explicit Sparse(const Number& constant) { add(Key{}, constant); }
  Sparse(const Key& key, const Number& factor) { add(key, factor); }

  [[nodiscard]] const Terms& terms() const { return terms_; }
  [[nodiscard]] auto begin() const { return terms_.begin(); }
  [[nodiscard]] auto end() const { return terms_.end(); }
  [[nodiscard]] std::size_t size() const { return terms_.size(); }
  [[nodiscard]] bool is_zero() const { return terms_.empty(); }
  [[nodiscard]] bool is_constant() const { return is_zero() || leading() == Key{}; }
  [[nodiscard]] const Key& leading() const { return terms_.rbegin()->first; }
  [[nodiscard]] const Number& leading_coefficient() const { return terms_.rbegin()->second; }
  [[nodiscard]] Number coefficient(const Key& key) const {
    const auto found = terms_.find(key);
    return found == terms_.end() ? Number(0) : found->second;
  }
  [[nodiscard]] Number constant() const {
    return !is_zero() && begin()->first == Key{} ? begin()->second : Number(0);
  }

  void add(const Key& key, const Number& factor) {
    if (vanishes(factor)) return;
    const auto [place, fresh] = terms_.try_emplace(key, factor);
    if (fresh) return;
    place->second += factor;
    if (vanishes(place->second)) terms_.erase(place);
  }

  void add_multiple(const Number& factor, const Sparse& other) {
    Number product;
    for (const auto& [key, own] : other) add(key, product = factor * own);
  }

  void add_product(const Sparse& a, const Sparse& b) {
    Key key;
    Number product;
    for (const auto& [m, p] : a) {
      for (const auto& [n, q] : b) {
        Order::multiply(m, n, key);
        add(key, product = p * q);
      }
    }
  }

  // Adds the multiple of OTHER, which must have KEY, that leaves no KEY here.
  void cancel(const Key& key, const Sparse& other) {
    const auto found = terms_.find(key);
    if (found == terms_.end()) return;
    add_multiple(-found->second / other.terms_.at(key), other);
    terms_.erase(key);
  }

  template <typename Test>
  void erase_if(Test test) {
    std::erase_if(terms_, test);
  }

  void operator+=(const Sparse& other) {
    for (const auto& [key, factor] : other) add(key, factor);
  }
  void operator-=(const Sparse& other) { add_multiple(-1, other); }
  void operator*=(const Number& factor) {
    if (factor == 0) terms_.clear();
    if (factor == 1) return;
    for (auto& term : terms_) term.second *= factor;
  }

  friend bool operator==(const Sparse& a, const Sparse& b) { return a.terms_ == b.terms_; }
  friend bool operator<(const Sparse& a, const Sparse& b) { return a.terms_ < b.terms_; }

 protected:
  Terms terms_;
};

// The operators keep the type of a derived class.
template <typename Sum>
concept SparseSum =
    std::derived_from<Sum, Sparse<typename Sum::Terms::key_type, typename Sum::Coefficient,
                                  typename Sum::Terms::key_compare>>;

template <SparseSum Sum>
Sum operator+(Sum a, const Sum& b) {
  a += b;
  return a;
}

template <SparseSum Sum>
Sum operator-(Sum a, const Sum& b) {
  a -= b;
  return a;
}

template <SparseSum Sum>
Sum operator-(Sum a) {
  a *= -1;
  return a;
}

template <SparseSum Sum>
Sum operator*(const typename Sum::Coefficient& factor, Sum a) {
  a *= factor;
  return a;
}

template <SparseSum Sum>
Sum operator*(const Sum& a, const Sum& b) {
  Sum product;
  product.add_product(a, b);
  return product;
}

}  // namespace smtlink
