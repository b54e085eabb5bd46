#include "certificate/algebra/gram_equations.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <type_traits>
#include <utility>

namespace smtlink::certificate {
namespace {

double nearest_double(double x) { return x; }
double nearest_double(const mpq_class& q) { return q.get_d(); }

// What a row is divided by for the solver.
mpq_class scale_of_row(const Sparse<std::size_t>& row) {
  mpq_class largest = 0;
  for (const auto& entry : row) largest = std::max(largest, mpq_class(abs(entry.second)));
  return largest;
}

// A rounded row that is small may be mostly error, which scaling would magnify.
double scale_of_row(const Sparse<std::size_t, double>& /*row*/) { return 1; }

}  // namespace

template <typename Number>
std::size_t GramEquations<Number>::add_squares(Identity& identity, const Polynomial& factor,
                                               const std::vector<Polynomial>& basis,
                                               const NormalForm& normal_form) {
  for (std::size_t i = 0; i < basis.size(); ++i) {
    Polynomial part = factor * basis[i];
    for (std::size_t j = i; j < basis.size(); ++j) {
      if (j == i + 1) part *= 2;  // It stands for the entry below the diagonal too.
      const Polynomial entry = normal_form ? normal_form(part * basis[j]) : part * basis[j];
      for (const auto& [monomial, weight] : entry) {
        if constexpr (std::is_same_v<Number, double>) {
          identity[monomial].add(unknowns_.size(), nearest_double(weight));
        } else {
          identity[monomial].add(unknowns_.size(), weight);
        }
      }
      unknowns_.push_back({sizes_.size(), i, j});
    }
  }
  sizes_.push_back(basis.size());
  return sizes_.size() - 1;
}

// An equation that sums diagonal entries with one sign makes them zero, and so their whole rows.
template <typename Number>
std::vector<std::vector<std::size_t>> GramEquations<Number>::prune() {
  std::set<std::pair<std::size_t, std::size_t>> dead;
  const auto is_dead = [&](const Position& at) {
    return dead.contains({at.block, at.row}) || dead.contains({at.block, at.column});
  };
  for (bool again = true; again;) {
    again = false;
    for (Row& row : rows_) {
      row.erase_if([&](const auto& entry) { return is_dead(unknowns_[entry.first]); });
      if (row.is_zero() || !std::ranges::all_of(row, [&](const auto& entry) {
            const Position& at = unknowns_[entry.first];
            return at.row == at.column && (entry.second > 0) == (row.begin()->second > 0);
          })) {
        continue;
      }
      for (const auto& entry : row) {
        dead.emplace(unknowns_[entry.first].block, unknowns_[entry.first].row);
      }
      again = true;
    }
  }
  std::erase_if(rows_, [](const Row& row) { return row.is_zero(); });

  std::vector<std::vector<std::size_t>> kept;
  std::map<std::pair<std::size_t, std::size_t>, Position> moved;
  for (const std::size_t size : std::exchange(sizes_, {})) {
    const std::size_t block = kept.size();
    std::vector<std::size_t>& places = kept.emplace_back();
    for (std::size_t i = 0; i < size; ++i) {
      if (dead.contains({block, i})) continue;
      moved[{block, i}] = {sizes_.size(), places.size(), 0};
      places.push_back(i);
    }
    if (!places.empty()) sizes_.push_back(places.size());
  }
  if (dead.empty() && sizes_.size() == kept.size()) return kept;
  std::vector<std::size_t> renumbered;
  for (const Position& at : std::exchange(unknowns_, {})) {
    renumbered.push_back(unknowns_.size());
    if (is_dead(at)) continue;
    unknowns_.push_back(moved.at({at.block, at.row}));
    unknowns_.back().column = moved.at({at.block, at.column}).row;
  }
  for (Row& row : rows_) {
    for (const auto& [unknown, factor] : std::exchange(row, {}))
      row.add(renumbered[unknown], factor);
  }
  return kept;
}

template <typename Number>
std::vector<int> GramEquations<Number>::count_uses() const {
  std::vector<int> uses(unknowns_.size());
  for (const Row& row : rows_) {
    for (const auto& entry : row) ++uses[entry.first];
  }
  return uses;
}

template <typename Number>
auto GramEquations<Number>::triangulate() -> std::vector<const Row*> {
  const std::vector<int> uses = count_uses();
  // A rare unknown causes little fill, and a large factor magnifies rounding errors little.
  const auto merit = [&](const auto& entry) {
    return std::abs(nearest_double(entry.second)) / (uses[entry.first] * uses[entry.first]);
  };
  std::vector<const Row*> independent;
  for (const Row& original : rows_) {
    Row row = echelon_.reduced(original);
    if (row.is_zero()) continue;
    const std::size_t pivot = std::ranges::max_element(row, {}, merit)->first;
    echelon_.add(pivot, std::move(row));
    independent.push_back(&original);
  }
  return independent;
}

template <typename Number>
std::optional<std::vector<Matrix>> GramEquations<Number>::solve() {
  std::vector<std::vector<Weight>> constraints;
  for (const Row* row : triangulate()) {
    const Number scale = scale_of_row(*row);
    std::vector<Weight>& weights = constraints.emplace_back();
    for (const auto& [unknown, factor] : *row) {
      weights.push_back({unknowns_[unknown], nearest_double(Number(factor / scale))});
    }
  }
  if (constraints.size() >= unknowns_.size()) return std::nullopt;
  return solve_semidefinite(sizes_, constraints);
}

template class GramEquations<mpq_class>;
template class GramEquations<double>;

}  // namespace smtlink::certificate
