#include "certificate/conjunction/gram.h"

#include <algorithm>
#include <cmath>
#include <set>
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

GramSystem::GramSystem(const Context& context, std::vector<Block> blocks, const Facts& ideal)
    : context_(context), blocks_(std::move(blocks)) {
  std::map<Monomial, Row> rows;
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    const auto& [generator, basis] = blocks_[b];
    for (std::size_t i = 0; i < basis.size(); ++i) {
      const Polynomial part = generator->polynomial * basis[i];
      for (std::size_t j = i; j < basis.size(); ++j) {
        const Polynomial entry = reduced(part * basis[j], ideal);
        for (const auto& [monomial, factor] : entry.terms()) {
          rows[monomial][unknowns_.size()] = factor * (i == j ? 1 : 2);
        }
        unknowns_.push_back({b, i, j});
      }
    }
  }
  for (auto& entry : rows) rows_.push_back(std::move(entry.second));
  prune();
}

// An equation that sums diagonal entries with one sign makes them zero, and so their whole rows.
void GramSystem::prune() {
  std::set<std::pair<std::size_t, std::size_t>> dead;
  const auto is_dead = [&](const Position& at) {
    return dead.contains({at.block, at.row}) || dead.contains({at.block, at.column});
  };
  for (bool again = true; again;) {
    again = false;
    for (Row& row : rows_) {
      std::erase_if(row, [&](const auto& entry) { return is_dead(unknowns_[entry.first]); });
      if (row.empty() || !std::all_of(row.begin(), row.end(), [&](const auto& entry) {
            const Position& at = unknowns_[entry.first];
            return at.row == at.column && sgn(entry.second) == sgn(row.begin()->second);
          })) {
        continue;
      }
      for (const auto& entry : row) {
        dead.emplace(unknowns_[entry.first].block, unknowns_[entry.first].row);
      }
      again = true;
    }
  }
  std::erase_if(rows_, [](const Row& row) { return row.empty(); });

  std::vector<Block> kept;
  std::map<std::pair<std::size_t, std::size_t>, Position> moved;
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    Block block{blocks_[b].generator, {}};
    for (std::size_t i = 0; i < blocks_[b].basis.size(); ++i) {
      if (dead.contains({b, i})) continue;
      moved[{b, i}] = {kept.size(), block.basis.size(), 0};
      block.basis.push_back(std::move(blocks_[b].basis[i]));
    }
    if (!block.basis.empty()) kept.push_back(std::move(block));
  }
  blocks_ = std::move(kept);
  std::vector<Position> unknowns;
  std::vector<std::size_t> renumbered;
  for (const Position& at : unknowns_) {
    renumbered.push_back(unknowns.size());
    if (is_dead(at)) continue;
    unknowns.push_back(moved.at({at.block, at.row}));
    unknowns.back().column = moved.at({at.block, at.column}).row;
  }
  unknowns_ = std::move(unknowns);
  for (Row& row : rows_) {
    Row fresh;
    for (auto& [unknown, factor] : row) fresh.emplace(renumbered[unknown], std::move(factor));
    row = std::move(fresh);
  }
}

mpq_class GramSystem::residual(const Row& row, const std::vector<mpq_class>& values) {
  mpq_class total = 0;
  for (const auto& [unknown, factor] : row) total += factor * values[unknown];
  return total;
}

std::vector<int> GramSystem::count_uses() const {
  std::vector<int> uses(unknowns_.size());
  for (const Row& row : rows_) {
    for (const auto& entry : row) ++uses[entry.first];
  }
  return uses;
}

std::vector<const GramSystem::Row*> GramSystem::triangulate() {
  const std::vector<int> uses = count_uses();
  std::vector<const Row*> independent;
  for (const Row& original : rows_) {
    Row row = original;
    for (const auto& [pivot, earlier] : echelon_) {
      const auto found = row.find(pivot);
      if (found == row.end()) continue;
      const mpq_class ratio = found->second / earlier.at(pivot);
      for (const auto& [unknown, factor] : earlier) {
        if ((row[unknown] -= ratio * factor) == 0) row.erase(unknown);
      }
    }
    if (row.empty()) continue;
    // A rare unknown causes little fill, and a large factor magnifies rounding errors little.
    const auto merit = [&](const auto& entry) {
      return std::abs(entry.second.get_d()) / (uses[entry.first] * uses[entry.first]);
    };
    const std::size_t pivot =
        std::max_element(row.begin(), row.end(), [&](const auto& a, const auto& b) {
          return merit(a) < merit(b);
        })->first;
    echelon_.emplace_back(pivot, std::move(row));
    independent.push_back(&original);
  }
  return independent;
}

std::optional<std::vector<Matrix>> GramSystem::solve() {
  std::vector<std::vector<Weight>> constraints;
  for (const Row* row : triangulate()) {
    mpq_class largest = 0;
    for (const auto& entry : *row) largest = std::max(largest, mpq_class(abs(entry.second)));
    std::vector<Weight>& weights = constraints.emplace_back();
    for (const auto& [unknown, factor] : *row) {
      weights.push_back({unknowns_[unknown], mpq_class(factor / largest).get_d()});
    }
  }
  if (constraints.size() >= unknowns_.size()) return std::nullopt;
  std::vector<std::size_t> sizes;
  for (const Block& block : blocks_) sizes.push_back(block.basis.size());
  return solve_semidefinite(sizes, constraints);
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
  for (const Position& at : unknowns_) {
    largest = std::max(largest, solution[at.block][at.row][at.column]);
  }
  std::vector<WeightedSquare> best;
  // The equations are homogeneous, so the free unknowns may be integers. Coarse grids come first.
  for (const double grid : {12.0, 120.0, 1e3, 1e4, 1e6, 1e8, 1e11}) {
    std::vector<mpq_class> values;
    for (const Position& at : unknowns_) {
      values.emplace_back(std::round(solution[at.block][at.row][at.column] / largest * grid));
    }
    project(values);
    std::vector<WeightedSquare> squares = decompose(values);
    if (std::any_of(squares.begin(), squares.end(), is_strict)) return squares;
    if (squares.size() > best.size()) best = std::move(squares);
  }
  return best;
}

void GramSystem::project(std::vector<mpq_class>& values) const {
  for (auto entry = echelon_.rbegin(); entry != echelon_.rend(); ++entry) {
    const auto& [pivot, row] = *entry;
    values[pivot] -= residual(row, values) / row.at(pivot);
  }
}

std::vector<ExactMatrix> GramSystem::matrices(const std::vector<mpq_class>& values) const {
  std::vector<ExactMatrix> grams;
  for (const Block& block : blocks_) {
    grams.emplace_back(block.basis.size(), std::vector<mpq_class>(block.basis.size()));
  }
  for (std::size_t i = 0; i < unknowns_.size(); ++i) {
    const Position& at = unknowns_[i];
    grams[at.block][at.row][at.column] = values[i];
  }
  return grams;
}

std::vector<WeightedSquare> GramSystem::round_with_margin(
    const std::vector<Margin>& margins) const {
  std::vector<mpq_class> values;
  for (const Position& at : unknowns_) values.push_back(margins[at.block].entry(at.row, at.column));
  // Each equation's error goes to the entry, of those in no other, that has most room for it.
  const std::vector<int> uses = count_uses();
  for (const Row& row : rows_) {
    const auto& [unknown, factor] = *std::ranges::max_element(row, {}, [&](const auto& entry) {
      const Position& at = unknowns_[entry.first];
      const double room = margins[at.block].room(at.row, at.column);
      return uses[entry.first] > 1 ? 0 : std::abs(entry.second.get_d()) * room;
    });
    if (uses[unknown] == 1) values[unknown] -= residual(row, values) / factor;
  }
  project(values);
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
  for (std::size_t i = 0; i < unknowns_.size(); ++i) {
    if (unknowns_[i].row == unknowns_[i].column && values[i] < 0) return {};
  }
  std::vector<ExactMatrix> grams = matrices(values);
  std::vector<WeightedSquare> squares;
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    if (!complete_squares(blocks_[b], std::move(grams[b]), squares)) return {};
  }
  return squares;
}

}  // namespace smtlink::certificate
