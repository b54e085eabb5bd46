// An identity "sum of GENERATOR * (sum of squares) = 0", and the exact rounding of a numerical
// solution.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "certificate/algebra/fact.h"
#include "certificate/algebra/gram_equations.h"
#include "certificate/algebra/margin.h"

namespace smtlink::certificate {

// GENERATOR times squares of combinations of BASIS.
struct Block {
  Fact generator;
  std::vector<Polynomial> basis;
};

// WEIGHT * GENERATOR * ROOT^2.
struct WeightedSquare {
  mpq_class weight;
  Fact generator;
  Polynomial root;
};

bool is_strict(const WeightedSquare& term);

class GramSystem {
 public:
  // The identity need only hold modulo IDEAL. Basis elements that plainly cannot occur are dropped.
  GramSystem(std::vector<Block> blocks, const Facts& ideal);

  [[nodiscard]] const std::vector<Block>& blocks() const { return blocks_; }
  [[nodiscard]] std::size_t equation_count() const { return equations_.rows().size(); }

  std::optional<std::vector<Matrix>> solve() { return equations_.solve(); }
  // An exact solution near SOLUTION, which must come from solve(). Empty if there is none.
  [[nodiscard]] std::vector<WeightedSquare> round(const std::vector<Matrix>& solution) const;

 private:
  [[nodiscard]] std::vector<ExactMatrix> matrices(const std::vector<mpq_class>& values) const;
  [[nodiscard]] std::vector<WeightedSquare> round_with_margin(
      const std::vector<Margin>& margins) const;
  [[nodiscard]] std::vector<WeightedSquare> decompose(const std::vector<mpq_class>& values) const;

  std::vector<Block> blocks_;
  GramEquations<mpq_class> equations_;
};

}  // namespace smtlink::certificate
