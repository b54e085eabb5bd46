// Exact arithmetic on closed intervals. If an END is an optional number, a missing one is infinite.
#pragma once

#include <functional>
#include <optional>
#include <utility>

namespace smtlink {

namespace ends {

template <typename Number, typename Operation>
Number combined(const Number& a, const Number& b, Operation operation) {
  return operation(a, b);
}

template <typename Number, typename Operation>
std::optional<Number> combined(const std::optional<Number>& a, const std::optional<Number>& b,
                               Operation operation) {
  if (!a || !b) return std::nullopt;
  return std::optional<Number>(std::in_place, operation(*a, *b));
}

template <typename Number>
bool is_finite(const Number& /*end*/) {
  return true;
}

template <typename Number>
bool is_finite(const std::optional<Number>& end) {
  return end.has_value();
}

}  // namespace ends

template <typename End>
struct Interval {
  End low{};
  End high{};

  static Interval of(const End& value) { return {value, value}; }
  [[nodiscard]] bool is_bounded() const { return ends::is_finite(low) && ends::is_finite(high); }
  [[nodiscard]] bool is_exact() const { return is_bounded() && low == high; }
  [[nodiscard]] End middle() const { return (low + high) / 2; }
  // 0 if it holds zero.
  [[nodiscard]] int sign() const {
    if (ends::is_finite(low) && low > 0) return 1;
    return ends::is_finite(high) && high < 0 ? -1 : 0;
  }

  // FACTOR must be finite.
  [[nodiscard]] Interval scaled(const End& factor) const {
    const auto scale = [&](const End& end) {
      return ends::combined(end, factor, std::multiplies());
    };
    return factor < 0 ? Interval{scale(high), scale(low)} : Interval{scale(low), scale(high)};
  }
};

template <typename End>
Interval<End> hull(const Interval<End>& a, const Interval<End>& b) {
  return {ends::combined(
              a.low, b.low, [](auto& x, auto& y) -> auto& { return y < x ? y : x; }),
          ends::combined(
              a.high, b.high, [](auto& x, auto& y) -> auto& { return x < y ? y : x; })};
}

template <typename End>
Interval<End> operator+(const Interval<End>& a, const Interval<End>& b) {
  return {ends::combined(a.low, b.low, std::plus()), ends::combined(a.high, b.high, std::plus())};
}

template <typename End>
Interval<End> operator-(const Interval<End>& a) {
  return a.scaled(-1);
}

// Nothing is known of a product unless one factor is bounded.
template <typename End>
Interval<End> operator*(const Interval<End>& a, const Interval<End>& b) {
  if (a.is_bounded()) return hull(b.scaled(a.low), b.scaled(a.high));
  return b.is_bounded() ? b * a : Interval<End>();
}

// Nothing unless A is bounded, and keeps clear of zero.
template <typename End>
std::optional<Interval<End>> reciprocal(const Interval<End>& a) {
  if (!a.is_bounded() || a.sign() == 0) return std::nullopt;
  const End one(1);
  return Interval<End>{ends::combined(one, a.high, std::divides()),
                       ends::combined(one, a.low, std::divides())};
}

}  // namespace smtlink
