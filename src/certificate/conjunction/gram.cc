#include "certificate/conjunction/gram.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "certificate/conjunction/equations.h"

namespace smtlink::certificate {
namespace {

// Past this size a block is rounded with a margin if it can be, and past the next in no other way.
constexpr std::size_t kSmallBlock = 12;
constexpr std::size_t kLargestExactBlock = 60;

// The root gets integer coefficients, which the checker multiplies much faster than fractions.
void add_square(const mpq_class& weight, const Fact& generator, const Polynomial& root,
                std::vector<WeightedSquare>& squares) {
  if (weight == 0 || root.is_zero()) return;
  const mpq_class content = root.content() / mpq_class(root.constant() / root.content()).get_den();
  squares.push_back({weight * content * content, generator, mpq_class(1 / content) * root});
}

// Completes squares on the upper triangle. Fails unless the matrix is positive semidefinite.
bool complete_squares(const Block& block, ExactMatrix gram, std::vector<WeightedSquare>& squares) {
  for (std::size_t i = 0; i < gram.size(); ++i) {
    const mpq_class& pivot = gram[i][i];
    if (pivot < 0) return false;
    Polynomial root = block.basis[i];
    for (std::size_t j = i + 1; j < gram.size(); ++j) {
      if (gram[i][j] == 0) continue;
      if (pivot == 0) return false;
      const mpq_class ratio = gram[i][j] / pivot;
      root += ratio * block.basis[j];
      for (std::size_t k = j; k < gram.size(); ++k) gram[j][k] -= ratio * gram[i][k];
    }
    add_square(pivot, block.generator, root, squares);
  }
  return true;
}

}  // namespace

bool is_strict(const WeightedSquare& term) {
  return term.generator->signs == kPositive && term.root.is_constant();
}

GramSystem::GramSystem(std::vector<Block> blocks, const Facts& ideal) {
  GramEquations<mpq_class>::Identity identity;
  for (const auto& [generator, basis] : blocks) {
    equations_.add_squares(identity, generator->polynomial, basis,
                           [&](Polynomial p) { return reduced(std::move(p), ideal); });
  }
  for (auto& entry : identity) equations_.require(std::move(entry.second));
  const std::vector<std::vector<std::size_t>> kept = equations_.prune();
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    if (kept[b].empty()) continue;
    Block& block = blocks_.emplace_back(Block{blocks[b].generator, {}});
    for (const std::size_t i : kept[b]) block.basis.push_back(std::move(blocks[b].basis[i]));
  }
}

std::vector<WeightedSquare> GramSystem::round(const std::vector<Matrix>& solution) const {
  const std::size_t size = std::ranges::max(solution, {}, &Matrix::size).size();
  // Short numbers check faster. More bits are needed when the blocks nearly cancel.
  for (const int spare_bits : {10, 20, 40}) {
    const std::vector<Margin> margins =
        size > kSmallBlock ? Margin::of(solution, spare_bits) : std::vector<Margin>();
    if (margins.empty()) break;
    std::vector<WeightedSquare> squares = round_with_margin(margins);
    if (!squares.empty()) return squares;
  }
  if (size > kLargestExactBlock) return {};
  double largest = 0;
  for (const Position& at : equations_.unknowns()) {
    largest = std::max(largest, solution[at.block][at.row][at.column]);
  }
  std::vector<WeightedSquare> best;
  // The equations are homogeneous, so the free unknowns may be integers. Coarse grids come first.
  for (const double grid : {12.0, 120.0, 1e3, 1e4, 1e6, 1e8, 1e11}) {
    std::vector<mpq_class> values;
    for (const Position& at : equations_.unknowns()) {
      values.emplace_back(std::round(solution[at.block][at.row][at.column] / largest * grid));
    }
    equations_.project(values);
    std::vector<WeightedSquare> squares = decompose(values);
    if (std::any_of(squares.begin(), squares.end(), is_strict)) return squares;
    if (squares.size() > best.size()) best = std::move(squares);
  }
  return best;
}

std::vector<ExactMatrix> GramSystem::matrices(const std::vector<mpq_class>& values) const {
  std::vector<ExactMatrix> grams;
  for (const Block& block : blocks_) {
    grams.emplace_back(block.basis.size(), std::vector<mpq_class>(block.basis.size()));
  }
  for (std::size_t i = 0; i < equations_.unknowns().size(); ++i) {
    const Position& at = equations_.unknowns()[i];
    grams[at.block][at.row][at.column] = values[i];
  }
  return grams;
}

std::vector<WeightedSquare> GramSystem::round_with_margin(
    const std::vector<Margin>& margins) const {
  std::vector<mpq_class> values;
  for (const Position& at : equations_.unknowns())
    values.push_back(margins[at.block].entry(at.row, at.column));
  // Each equation's error goes to the entry, of those in no other, that has most room for it.
  const std::vector<int> uses = equations_.count_uses();
  for (const auto& row : equations_.rows()) {
    const auto& [unknown, factor] = *std::ranges::max_element(row, {}, [&](const auto& entry) {
      const Position& at = equations_.unknowns()[entry.first];
      const double room = margins[at.block].room(at.row, at.column);
      return uses[entry.first] > 1 ? 0 : std::abs(entry.second.get_d()) * room;
    });
    if (uses[unknown] == 1) values[unknown] -= weighted_sum(row, values) / factor;
  }
  equations_.project(values);
  const std::vector<ExactMatrix> grams = matrices(values);
  std::vector<WeightedSquare> result;
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    const std::optional<std::vector<Square>> squares = margins[b].squares(grams[b]);
    if (!squares) return {};
    for (const auto& [weight, combination] : *squares) {
      Polynomial root;
      for (const auto& [i, factor] : combination) root += factor * blocks_[b].basis[i];
      add_square(weight, blocks_[b].generator, root, result);
    }
  }
  return result;
}

std::vector<WeightedSquare> GramSystem::decompose(const std::vector<mpq_class>& values) const {
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Position& at = equations_.unknowns()[i];
    if (at.row == at.column && values[i] < 0) return {};
  }
  std::vector<ExactMatrix> grams = matrices(values);
  std::vector<WeightedSquare> squares;
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    if (!complete_squares(blocks_[b], std::move(grams[b]), squares)) return {};
  }
  return squares;
}

}  // namespace smtlink::certificate
