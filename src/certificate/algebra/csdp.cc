#include <csdp/declarations.h>

#include <cstdlib>
#include <deque>
#include <map>

#include "certificate/algebra/semidefinite_solver.h"

// CSDP lets a program replace this function. Its own reads param.csdp and turns printing on.
extern "C" void initparams(paramstruc* params, int* pprintlevel) {
  *params = {.axtol = 1e-10,
             .atytol = 1e-10,
             .objtol = 1e-10,
             .pinftol = 1e8,
             .dinftol = 1e8,
             .maxiter = 60,
             .minstepfrac = 0.90,
             .maxstepfrac = 0.97,
             .minstepp = 1e-8,
             .minstepd = 1e-8,
             .usexzgap = 1,
             .tweakgap = 0,
             .affine = 0,
             .perturbobj = 0,
             .fastmode = 0};
  *pprintlevel = 0;
}

namespace smtlink::certificate {
namespace {

constexpr int kPrimalInfeasible = 1;

// The problem in CSDP's structures, whose arrays count from 1. This owns all their memory.
class Program {
 public:
  explicit Program(const std::vector<std::size_t>& sizes) : blocks_(1), constraints_(1), sums_(1) {
    for (const std::size_t size : sizes) {
      blockrec block{};
      block.blockcategory = MATRIX;
      block.blocksize = static_cast<int>(size);
      block.data.mat = numbers_.emplace_back(size * size).data();
      blocks_.push_back(block);
      order_ += block.blocksize;
    }
  }

  void constrain(const std::vector<Weight>& weights, double sum) {
    std::map<std::size_t, std::vector<Weight>> by_block;
    for (const Weight& weight : weights) by_block[weight.position.block].push_back(weight);
    sparseblock* head = nullptr;
    for (auto entry = by_block.rbegin(); entry != by_block.rend(); ++entry) {
      std::vector<double>& factors = numbers_.emplace_back(1);
      std::vector<int>& rows = indices_.emplace_back(1);
      std::vector<int>& columns = indices_.emplace_back(1);
      for (const auto& [position, factor] : entry->second) {
        factors.push_back(position.row == position.column ? factor : factor / 2);
        rows.push_back(static_cast<int>(position.row + 1));
        columns.push_back(static_cast<int>(position.column + 1));
      }
      head = &parts_.emplace_back(sparseblock{.next = head,
                                              .nextbyblock = nullptr,
                                              .entries = factors.data(),
                                              .iindices = rows.data(),
                                              .jindices = columns.data(),
                                              .numentries = static_cast<int>(entry->second.size()),
                                              .blocknum = static_cast<int>(entry->first + 1),
                                              .blocksize = blocks_[entry->first + 1].blocksize,
                                              .constraintnum = static_cast<int>(sums_.size()),
                                              .issparse = 1});
    }
    constraints_.push_back({head});
    sums_.push_back(sum);
  }

  std::optional<std::vector<Matrix>> solve() {
    const blockmatrix objective{static_cast<int>(blocks_.size() - 1), blocks_.data()};
    const auto count = static_cast<int>(sums_.size() - 1);
    blockmatrix primal{};
    blockmatrix slack{};
    double* dual = nullptr;
    double primal_value = 0;
    double dual_value = 0;
    initsoln(order_, count, objective, sums_.data(), constraints_.data(), &primal, &dual, &slack);
    const int status = easy_sdp(order_, count, objective, sums_.data(), constraints_.data(), 0,
                                &primal, &dual, &slack, &primal_value, &dual_value);
    std::vector<Matrix> result;
    for (int b = 1; b <= primal.nblocks; ++b) {
      const blockrec& block = primal.blocks[b];
      Matrix& matrix = result.emplace_back();
      for (std::ptrdiff_t i = 0, n = block.blocksize; i < n; ++i) {
        matrix.emplace_back(block.data.mat + i * n, block.data.mat + (i + 1) * n);
      }
    }
    free_mat(primal);
    free_mat(slack);
    std::free(dual);  // NOLINT(cppcoreguidelines-no-malloc): CSDP allocated it.
    return status == kPrimalInfeasible ? std::nullopt : std::optional(result);
  }

 private:
  int order_ = 0;
  std::vector<blockrec> blocks_;
  std::vector<constraintmatrix> constraints_;
  std::vector<double> sums_;
  std::deque<sparseblock> parts_;
  std::deque<std::vector<double>> numbers_;
  std::deque<std::vector<int>> indices_;
};

}  // namespace

const SemidefiniteSolver kSemidefiniteSolver{"CSDP", 1e-6};

std::optional<std::vector<Matrix>> run_semidefinite_solver(
    const std::vector<std::size_t>& sizes, const std::vector<std::vector<Weight>>& constraints,
    const std::vector<Weight>& trace) {
  Program program(sizes);
  for (const std::vector<Weight>& constraint : constraints) program.constrain(constraint, 0);
  program.constrain(trace, 1);
  return program.solve();
}

}  // namespace smtlink::certificate
