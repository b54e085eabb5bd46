// Gauss's elimination, one row at a time. The caller picks each pivot.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace smtlink {

template <typename Row, typename Values>
auto weighted_sum(const Row& row, const Values& values) {
  typename Row::Coefficient total = 0;
  for (const auto& [column, factor] : row) total += factor * values.at(column);
  return total;
}

// A ROW has a method `cancel`, as a Sparse has.
template <typename Row>
class Echelon {
 public:
  // What is left has no pivot, and is zero just if ROW depends on the rows so far.
  [[nodiscard]] Row reduced(Row row) const {
    for (const auto& [pivot, earlier] : rows_) row.cancel(pivot, earlier);
    return row;
  }

  // ROW must be reduced, and have an entry at PIVOT.
  void add(std::size_t pivot, Row row) { rows_.emplace_back(pivot, std::move(row)); }

  // Changes VALUES at the pivots, so that each row's weighted sum of them is zero.
  template <typename Values>
  void solve_for_pivots(Values& values) const {
    for (auto entry = rows_.rbegin(); entry != rows_.rend(); ++entry) {
      const auto& [pivot, row] = *entry;
      values[pivot] -= weighted_sum(row, values) / row.terms().at(pivot);
    }
  }

 private:
  std::vector<std::pair<std::size_t, Row>> rows_;
};

}  // namespace smtlink
