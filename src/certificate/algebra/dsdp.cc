// For systems that have no package of CSDP, such as conda-forge.
#include <dsdp5.h>

#include <deque>
#include <map>
#include <new>

#include "certificate/algebra/semidefinite_solver.h"

namespace smtlink::certificate {
namespace {

constexpr int kMostIterations = 100;
constexpr double kGapTolerance = 1e-10;
// Zero is an optimum of the dual, and without a near bound the others draw it far away.
constexpr double kLargestDual = 100;
// The optimum is 0 if there are any blocks to be found, and this shows a near miss better than they
// do.
constexpr double kLargestOptimum = 1e-7;

// DSDP works on the dual, which has a variable for each constraint, counted from 1.
class DualProgram {
 public:
  DualProgram(const std::vector<std::size_t>& sizes, std::size_t constraints) : sizes_(sizes) {
    if (DSDPCreate(static_cast<int>(constraints), &solver_) != 0 ||
        DSDPCreateSDPCone(solver_, static_cast<int>(sizes.size()), &cone_) != 0) {
      throw std::bad_alloc();
    }
    for (int block = 0; block < std::ssize(sizes); ++block) {
      SDPConeSetBlockSize(cone_, block, size_of(block));
    }
  }
  ~DualProgram() { DSDPDestroy(solver_); }
  DualProgram(const DualProgram&) = delete;
  DualProgram& operator=(const DualProgram&) = delete;

  void constrain(const std::vector<Weight>& weights, double sum) {
    DSDPSetDualObjective(solver_, ++count_, sum);
    std::map<int, std::map<int, double>> by_block;
    for (const auto& [at, factor] : weights) {
      by_block[static_cast<int>(at.block)][static_cast<int>(packed(at.row, at.column))] +=
          at.row == at.column ? factor : factor / 2;
    }
    for (const auto& [block, entries] : by_block) {
      std::vector<int>& places = places_.emplace_back();
      std::vector<double>& factors = factors_.emplace_back();
      for (const auto& [place, factor] : entries) {
        places.push_back(place);
        factors.push_back(factor);
      }
      SDPConeSetASparseVecMat(cone_, block, count_, size_of(block), 1, 0, places.data(),
                              factors.data(), static_cast<int>(places.size()));
    }
  }

  // The last constraint must be the trace, whose variable gives a start inside the cone.
  std::optional<std::vector<Matrix>> solve() {
    DSDPSetY0(solver_, count_, -1);
    DSDPSetR0(solver_, 0);
    DSDPSetYBounds(solver_, -kLargestDual, kLargestDual);
    DSDPSetMaxIts(solver_, kMostIterations);
    DSDPSetGapTolerance(solver_, kGapTolerance);
    DSDPSetDualBound(solver_, kLargestOptimum);
    double optimum = 0;
    if (DSDPSetup(solver_) != 0 || DSDPSolve(solver_) != 0 ||
        DSDPGetDDObjective(solver_, &optimum) != 0 || optimum >= kLargestOptimum ||
        DSDPComputeX(solver_) != 0) {
      return std::nullopt;
    }
    std::vector<Matrix> blocks;
    for (const std::size_t size : sizes_) {
      double* entries = nullptr;
      int count = 0;
      SDPConeGetXArray(cone_, static_cast<int>(blocks.size()), &entries, &count);
      Matrix& matrix = blocks.emplace_back(size, std::vector<double>(size));
      for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = i; j < size; ++j) matrix[i][j] = matrix[j][i] = entries[packed(i, j)];
      }
    }
    return blocks;
  }

 private:
  static std::size_t packed(std::size_t row, std::size_t column) {
    return column * (column + 1) / 2 + row;
  }
  [[nodiscard]] int size_of(int block) const { return static_cast<int>(sizes_[block]); }

  const std::vector<std::size_t>& sizes_;
  DSDP solver_ = nullptr;
  SDPCone cone_ = nullptr;
  int count_ = 0;
  // DSDP keeps pointers to these.
  std::deque<std::vector<int>> places_;
  std::deque<std::vector<double>> factors_;
};

}  // namespace

// It derives the blocks from the dual, so singular ones are less exact than CSDP's.
const SemidefiniteSolver kSemidefiniteSolver{"DSDP", 1e-3};

std::optional<std::vector<Matrix>> run_semidefinite_solver(
    const std::vector<std::size_t>& sizes, const std::vector<std::vector<Weight>>& constraints,
    const std::vector<Weight>& trace) {
  DualProgram program(sizes, constraints.size() + 1);
  for (const std::vector<Weight>& constraint : constraints) program.constrain(constraint, 0);
  program.constrain(trace, 1);
  return program.solve();
}

}  // namespace smtlink::certificate
