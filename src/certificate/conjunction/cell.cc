#include "certificate/conjunction/cell.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

namespace smtlink::certificate {
namespace {

constexpr std::size_t kLargestBound = 6;
constexpr std::size_t kLargestSignTest = 500;

Axis constant_axis(Variable x, const Intervals& intervals) {
  const auto [lower, upper] = intervals.of({x});
  Axis axis{x, {constant(1), lower}, {constant(1), upper}};
  if (const Fact& end = lower ? lower : upper) {
    axis.reach = std::max(mpz_class(1), floor_of(abs(end->polynomial.constant())));
  }
  return axis;
}

// The sign of FACT's coefficient of X on OUTER, if FACT is a bound on X by those variables.
Fact bound_coefficient(const Fact& fact, Variable x, const Cell& outer, const Point& point) {
  const Polynomial& p = fact->polynomial;
  if (fact->signs == kNonZero || fact->signs == kZero || p.size() > kLargestBound ||
      p.degree_in(x) != 1) {
    return nullptr;
  }
  for (const Variable y : p.variables()) {
    if (y != x && !point.contains(y)) return nullptr;
  }
  Fact coefficient = written(p.coefficients(x)[1]);
  if (coefficient->polynomial.is_constant()) return coefficient;
  const std::optional<Tensor> tensor = Tensor::of(coefficient->polynomial, outer, kLargestSignTest);
  if (!tensor) return nullptr;
  for (std::size_t axis = 0; axis < outer.size(); ++axis) {
    if (tensor->degree(axis) > 0 && !outer[axis].lower.gap && !outer[axis].upper.gap)
      return nullptr;
  }
  coefficient = tensor->applied(coefficient, outer);
  return coefficient->signs == kPositive || coefficient->signs == kNegative ? coefficient : nullptr;
}

void tighten(Axis& axis, const Fact& fact, const Fact& coefficient, const Point& point) {
  const int side = coefficient->signs == kPositive ? -1 : 1;
  End candidate{scaled(-side, coefficient), fact};
  if (coefficient->polynomial.is_constant()) {
    candidate = {constant(1), scaled(1 / abs(coefficient->polynomial.constant()), fact)};
  }
  End& end = side < 0 ? axis.lower : axis.upper;
  const std::optional<mpq_class> before = value_of(end, side, point);
  const std::optional<mpq_class> after = value_of(candidate, side, point);
  if (after && (!before || side * *after < side * *before)) end = std::move(candidate);
}

// How many of the bounds that mention X could not be its ends, if it were the innermost variable.
std::size_t misfits(const Facts& bounds, Variable x) {
  std::size_t lowers = 0;
  std::size_t uppers = 0;
  std::size_t others = 0;
  for (const Fact& bound : bounds) {
    const std::vector<Polynomial> parts = bound->polynomial.coefficients(x);
    if (parts.size() > 2) ++others;
    if (parts.size() == 2) ++(parts[1].leading_coefficient() > 0 ? lowers : uppers);
  }
  return others + lowers - std::min<std::size_t>(lowers, 1) + uppers -
         std::min<std::size_t>(uppers, 1);
}

// An order in which each short inequality but the longest is an edge of the cell, or nothing.
std::vector<Variable> fitting_order(const Facts& facts) {
  const auto size = [](const Fact& fact) { return fact->polynomial.size(); };
  const Fact longest = std::ranges::max(facts, {}, size);
  Facts bounds = facts;
  std::erase_if(bounds, [&](const Fact& fact) {
    const bool is_sign_of_product = size(fact) == 1 && fact->polynomial.degree() > 1;
    return fact->signs == kNonZero || fact->signs == kZero || size(fact) > kLargestBound ||
           fact == longest || is_sign_of_product;
  });
  std::vector<Variable> order;
  for (std::set<Variable> left = variables_of(facts); !left.empty(); left.erase(order.front())) {
    const auto cost = [&](Variable x) {
      const auto has_slope = [&](const Fact& bound) {
        const std::vector<Polynomial> parts = bound->polynomial.coefficients(x);
        return parts.size() == 2 && !parts[1].is_constant();
      };
      return std::pair(misfits(bounds, x), std::ranges::count_if(bounds, has_slope));
    };
    const Variable x = std::ranges::min(left, {}, cost);
    if (misfits(bounds, x) > 0) return {};
    std::erase_if(bounds, [&](const Fact& bound) { return bound->polynomial.degree_in(x) > 0; });
    order.insert(order.begin(), x);
  }
  return order;
}

}  // namespace

std::optional<mpq_class> value_of(const End& end, int side, const Point& point) {
  if (!end.gap) return std::nullopt;
  const mpq_class denominator = end.denominator->polynomial.at(point);
  if (denominator <= 0) return std::nullopt;
  return side * end.gap->polynomial.at(point) / denominator;
}

Cell box_cell(const Facts& facts, const Intervals& intervals) {
  Cell cell;
  for (const Variable x : variables_of(facts)) {
    cell.insert(cell.begin(), constant_axis(x, intervals));
  }
  return cell;
}

Cell nested_cell(const Facts& facts, const Intervals& intervals,
                 const std::vector<Variable>& order) {
  Cell cell;
  Point middle;
  for (const Variable x : order) {
    Axis axis = constant_axis(x, intervals);
    for (const Fact& fact : facts) {
      if (const Fact coefficient = bound_coefficient(fact, x, cell, middle)) {
        tighten(axis, fact, coefficient, middle);
      }
    }
    const std::optional<mpq_class> low = value_of(axis.lower, -1, middle);
    const std::optional<mpq_class> high = value_of(axis.upper, 1, middle);
    if (low && high) {
      middle[x] = (*low + *high) / 2;
    } else if (low) {
      middle[x] = *low + axis.reach;
    } else {
      middle[x] = high.value_or(axis.reach) - axis.reach;
    }
    cell.insert(cell.begin(), std::move(axis));
  }
  return cell;
}

std::vector<std::vector<Variable>> variable_orders(const Facts& facts, std::size_t most) {
  const std::set<Variable> variables = variables_of(facts);
  std::map<Variable, int> constant_ends;
  for (const Fact& fact : facts) {
    const Polynomial& p = fact->polynomial;
    if (p.degree() == 1 && p.without_constant().size() == 1) ++constant_ends[p.leading()[0]];
  }
  std::vector<std::vector<Variable>> orders;
  const auto offer = [&](const std::vector<Variable>& order) {
    if (orders.size() < most && std::find(orders.begin(), orders.end(), order) == orders.end()) {
      orders.push_back(order);
    }
  };
  const auto bounded_first = [&](std::vector<Variable> order) {
    std::stable_sort(order.begin(), order.end(),
                     [&](Variable x, Variable y) { return constant_ends[x] > constant_ends[y]; });
    return order;
  };
  std::vector<Variable> order(variables.begin(), variables.end());
  const std::vector<Variable> backwards(variables.rbegin(), variables.rend());
  if (const std::vector<Variable> fitting = fitting_order(facts); most > 0 && !fitting.empty()) {
    offer(fitting);
    ++most;
  }
  offer(bounded_first(order));
  offer(order);
  offer(bounded_first(backwards));
  offer(backwards);
  while (orders.size() < most && std::next_permutation(order.begin(), order.end())) offer(order);
  return orders;
}

Fact by_orthants(const Cell& cell, const std::function<Fact(const Cell&)>& refute) {
  const auto open = std::find_if(cell.begin(), cell.end(), is_unbounded);
  if (open == cell.end()) return refute(cell);
  const Fact subject = written(Polynomial::variable(open->variable));
  return by_cases(subject, kNonNegative, [&](const Fact& supposed) {
    Cell half = cell;
    Axis& axis = half[static_cast<std::size_t>(open - cell.begin())];
    const bool lower = supposed->signs == kNonNegative;
    (lower ? axis.lower : axis.upper).gap = scaled(lower ? 1 : -1, supposed);
    return by_orthants(half, refute);
  });
}

Fact by_halves(const Cell& cell, std::size_t index,
               const std::function<Fact(const Cell&, bool upper)>& refute) {
  const Axis& axis = cell[index];
  const bool finite = axis.lower.gap && axis.upper.gap;
  const mpq_class weight(1, finite ? 2 : 1);
  const auto gap = [&](const End& end) {
    return end.gap ? end.gap->polynomial : Polynomial(axis.reach);
  };
  const auto denominator = [&](const End& end) {
    return end.gap ? scaled(weight, end.denominator) : constant(0);
  };
  const Fact middle = sum({denominator(axis.lower), denominator(axis.upper)});
  const Fact subject = written(weight * (gap(axis.lower) - gap(axis.upper)));
  return by_cases(subject, kNonNegative, [&](const Fact& supposed) {
    const bool upper = supposed->signs == kNonNegative;
    Cell piece = cell;
    End& moved = upper ? piece[index].lower : piece[index].upper;
    moved = {middle, scaled(upper ? 1 : -1, supposed)};
    piece[index].reach *= 2;
    return refute(piece, upper);
  });
}

}  // namespace smtlink::certificate
