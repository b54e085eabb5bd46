#include "certificate/algebra/semidefinite.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <algorithm>
#include <cmath>

#include "certificate/algebra/blas.h"
#include "certificate/algebra/semidefinite_solver.h"
#include "work/meter.h"

namespace smtlink::certificate {
namespace {

constexpr double kLargestZero = 1e-4;
constexpr double kNoiseFloor = 1e-11;
constexpr double kSmallestGap = 20;

double weighted_sum(const std::vector<Weight>& weights, const std::vector<Matrix>& blocks) {
  double total = 0;
  for (const auto& [at, factor] : weights) total += factor * blocks[at.block][at.row][at.column];
  return total;
}

// An iteration factors a matrix with a row for each constraint, and multiplies each block.
Work cost_of_solving(const std::vector<std::size_t>& sizes, std::size_t constraints) {
  constexpr double kUsualIterations = 25;
  const auto rows = static_cast<double>(constraints);
  double iteration = 10'000 + rows * rows * (20 + rows / 40);
  for (const std::size_t size : sizes) {
    const auto side = static_cast<double>(size);
    iteration += 4000 + side * side * (100 + 2 * side + rows / 2);
  }
  return static_cast<Work>(kUsualIterations * iteration);
}

Eigen::MatrixXd dense(const Matrix& symmetric) {
  Eigen::MatrixXd matrix(symmetric.size(), symmetric.size());
  for (Eigen::Index i = 0; i < matrix.rows(); ++i) {
    std::copy(symmetric[i].begin(), symmetric[i].end(), matrix.col(i).begin());
  }
  return matrix;
}

Matrix rows_of(const Eigen::MatrixXd& matrix) {
  Matrix result;
  for (const auto& row : matrix.rowwise()) result.emplace_back(row.begin(), row.end());
  return result;
}

Matrix echelon_form(Eigen::MatrixXd rows) {
  for (Eigen::Index i = 0; i < rows.rows(); ++i) {
    Eigen::Index row = 0;
    Eigen::Index column = 0;
    rows.bottomRows(rows.rows() - i).cwiseAbs().maxCoeff(&row, &column);
    rows.row(i).swap(rows.row(i + row));
    rows.row(i) /= double{rows(i, column)};
    for (Eigen::Index other = 0; other < rows.rows(); ++other) {
      if (other != i) rows.row(other) -= double{rows(other, column)} * rows.row(i);
    }
  }
  return rows_of(rows);
}

}  // namespace

std::optional<std::vector<Matrix>> solve_semidefinite(
    const std::vector<std::size_t>& sizes, const std::vector<std::vector<Weight>>& constraints) {
  std::vector<Weight> trace;
  for (std::size_t block = 0; block < sizes.size(); ++block) {
    for (std::size_t i = 0; i < sizes[block]; ++i) trace.push_back({{block, i, i}, 1});
  }
  work::charge(cost_of_solving(sizes, constraints.size()));
  const work::Uncounted uncounted;  // The libraries set themselves up on first use.
  keep_blas_to_one_thread();
  std::optional<std::vector<Matrix>> blocks = run_semidefinite_solver(sizes, constraints, trace);
  if (!blocks) return blocks;
  double residual = std::abs(weighted_sum(trace, *blocks) - 1);
  for (const auto& constraint : constraints)
    residual += std::abs(weighted_sum(constraint, *blocks));
  return residual < kSemidefiniteSolver.largest_residual ? blocks : std::nullopt;
}

std::optional<std::vector<Matrix>> numerical_ranges(const std::vector<Matrix>& blocks) {
  std::vector<Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>> spectra;
  std::vector<double> values{kNoiseFloor};
  for (const Matrix& block : blocks) {
    for (const double value : spectra.emplace_back(dense(block)).eigenvalues()) {
      values.push_back(std::max(value, kNoiseFloor));
    }
  }
  std::sort(values.begin(), values.end());
  double widest = kSmallestGap;
  std::optional<double> threshold;
  for (std::size_t i = 1; i + 1 < values.size() && values[i] < kLargestZero * values.back(); ++i) {
    if (values[i + 1] <= widest * values[i]) continue;
    widest = values[i + 1] / values[i];
    threshold = values[i];
  }
  if (!threshold) return std::nullopt;
  std::vector<Matrix> ranges;
  for (const auto& spectrum : spectra) {
    const Eigen::Index rank = (spectrum.eigenvalues().array() > *threshold).count();
    ranges.push_back(echelon_form(spectrum.eigenvectors().rightCols(rank).transpose()));
  }
  return ranges;
}

double least_eigenvalue(const Matrix& symmetric) {
  return Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(dense(symmetric), Eigen::EigenvaluesOnly)
      .eigenvalues()(0);
}

Matrix cholesky_factor(const Matrix& positive) {
  return rows_of(Eigen::MatrixXd(dense(positive).llt().matrixL()));
}

}  // namespace smtlink::certificate
