#include "numbers/echelon.h"

#include <gtest/gtest.h>

#include "numbers/sparse.h"

namespace smtlink {
namespace {

using Row = Sparse<std::size_t>;

Row row_of(const std::vector<int>& entries) {
  Row row;
  for (std::size_t i = 0; i < entries.size(); ++i) row.add(i, entries[i]);
  return row;
}

Echelon<Row> two_rows() {
  Echelon<Row> echelon;
  echelon.add(1, row_of({1, 2, 3}));
  echelon.add(0, echelon.reduced(row_of({4, 5, 6})));
  return echelon;
}

TEST(Echelon, LeavesNothingOfADependentRow) {
  EXPECT_TRUE(two_rows().reduced(row_of({7, 8, 9})).is_zero());
  EXPECT_EQ(two_rows().reduced(row_of({7, 8, 10})), row_of({0, 0, 1}));
}

TEST(Echelon, SolvesForThePivotsAlone) {
  std::vector<mpq_class> values{5, 5, 1};
  two_rows().solve_for_pivots(values);
  EXPECT_EQ(values, (std::vector<mpq_class>{1, -2, 1}));
}

}  // namespace
}  // namespace smtlink
