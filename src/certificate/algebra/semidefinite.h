// The numerical side of sums of squares: semidefinite programs, and the ranges of their solutions.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace smtlink::certificate {

using Matrix = std::vector<std::vector<double>>;

// An entry on or above the diagonal of a block.
struct Position {
  std::size_t block = 0;
  std::size_t row = 0;
  std::size_t column = 0;
};

struct Weight {
  Position position;
  double factor = 0;
};

// Positive semidefinite blocks of total trace 1 and of greatest rank, on which each constraint's
// weighted sum is zero. The constraints must be independent, and none empty.
std::optional<std::vector<Matrix>> solve_semidefinite(
    const std::vector<std::size_t>& sizes, const std::vector<std::vector<Weight>>& constraints);

// For each block, rows in reduced echelon form that span its range, once the eigenvalues that look
// like zero are dropped. Nothing if none do.
std::optional<std::vector<Matrix>> numerical_ranges(const std::vector<Matrix>& blocks);

double least_eigenvalue(const Matrix& symmetric);
// The lower triangular matrix whose product with its transpose is POSITIVE.
Matrix cholesky_factor(const Matrix& positive);

}  // namespace smtlink::certificate
