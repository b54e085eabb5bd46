// A tight inequality forces the Gram matrices to be singular, and rounding then makes them
// indefinite. Facial reduction mends that: guess their ranges as rational subspaces, restrict the
// bases to those, and solve again.
#include "certificate/conjunction/squares.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "certificate/conjunction/equations.h"
#include "certificate/conjunction/gram.h"
#include "certificate/conjunction/products.h"

namespace smtlink::certificate {
namespace {

constexpr std::size_t kMostGenerators = 150;
constexpr std::size_t kMostEntriesPerEquation = 400;
constexpr std::size_t kLargestBlock = 500;
constexpr std::size_t kMostConsequences = 6;
constexpr int kMostSolves = 10;
constexpr int kScalingSweeps = 30;

double log_size(const mpq_class& q) {
  return static_cast<double>(mpz_sizeinbase(q.get_num_mpz_t(), 2)) -
         static_cast<double>(mpz_sizeinbase(q.get_den_mpz_t(), 2));
}

mpq_class power_of_two(double exponent) {
  const mpq_class power(mpz_class(1) << static_cast<mp_bitcnt_t>(std::abs(std::round(exponent))));
  return exponent < 0 ? mpq_class(1 / power) : power;
}

// A power of two for each variable, chosen by least squares so that within each fact the terms
// are of like size.
class Scaling {
 public:
  explicit Scaling(const Facts& facts) {
    for (const Variable x : variables_of(facts)) exponents_[x] = 0;
    for (int sweep = 0; sweep < kScalingSweeps; ++sweep) {
      for (auto& [x, exponent] : exponents_) exponent -= correction(facts, x);
    }
    for (auto& entry : exponents_) {
      entry.second = std::abs(entry.second) < 2 ? 0 : std::round(entry.second);
    }
  }

  [[nodiscard]] double size(const Monomial& monomial) const {
    double total = 0;
    for (const Variable x : monomial) total += exponents_.at(x);
    return total;
  }

  [[nodiscard]] Fact unit(const Fact& fact) const {
    double largest = -HUGE_VAL;
    for (const auto& [monomial, factor] : fact->polynomial.terms()) {
      largest = std::max(largest, log_size(factor) + size(monomial));
    }
    return scaled(power_of_two(-largest), fact);
  }

 private:
  [[nodiscard]] double correction(const Facts& facts, Variable x) const {
    double gradient = 0.1 * exponents_.at(x);
    double curvature = 0.1;
    for (const Fact& fact : facts) {
      const auto count = static_cast<double>(fact->polynomial.size());
      double powers = 0;
      double sizes = 0;
      for (const auto& [monomial, factor] : fact->polynomial.terms()) {
        const auto power = static_cast<double>(std::count(monomial.begin(), monomial.end(), x));
        const double term = log_size(factor) + size(monomial);
        powers += power;
        sizes += term;
        gradient += power * term;
        curvature += power * power;
      }
      gradient -= powers * sizes / count;
      curvature -= powers * powers / count;
    }
    return gradient / curvature;
  }

  std::map<Variable, double> exponents_;
};

std::vector<Block> first_blocks(const Facts& facts, const Facts& ideal, const SquaresShape& shape) {
  Facts factors = facts;
  for (Fact& fact : factors) {
    if (fact->signs == kNonZero && 2 * fact->polynomial.degree() <= shape.degree)
      fact = square(fact);
  }
  const std::optional<Facts> products =
      products_of(factors, shape.degree, shape.factors, false, kMostGenerators);
  const std::set<Variable> variables = variables_of(facts);
  if (!products || count_monomials(variables.size(), shape.degree / 2) > kLargestBlock) return {};
  const Scaling scaling(facts);
  std::vector<Block> blocks;
  std::size_t entries = 0;
  for (const Fact& generator : with(*products, constant(1))) {
    Block& block = blocks.emplace_back(Block{scaling.unit(generator), {}});
    const std::size_t room = (shape.degree - generator->polynomial.degree()) / 2;
    for (const Monomial& monomial : monomials_up_to(variables, room)) {
      if (std::none_of(ideal.begin(), ideal.end(), [&](const Fact& equation) {
            return divides(equation->polynomial.leading(), monomial);
          })) {
        block.basis.emplace_back(monomial, power_of_two(-scaling.size(monomial)));
      }
    }
    // With 1 last, completing squares ends on a constant, which can make the sum strict.
    std::reverse(block.basis.begin(), block.basis.end());
    entries += block.basis.size() * block.basis.size() * generator->polynomial.size() / 2;
  }
  return entries > kMostEntriesPerEquation * shape.equations ? std::vector<Block>{} : blocks;
}

std::vector<Block> restricted(const std::vector<Block>& blocks, const std::vector<Matrix>& ranges,
                              double tolerance) {
  std::vector<Block> result;
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    Block& block = result.emplace_back(Block{blocks[b].generator, {}});
    for (const std::vector<double>& row : ranges[b]) {
      Polynomial& element = block.basis.emplace_back();
      for (std::size_t i = 0; i < row.size(); ++i) {
        element += simplest_between(row[i] - tolerance, row[i] + tolerance) * blocks[b].basis[i];
      }
    }
    std::sort(block.basis.rbegin(), block.basis.rend());
  }
  return result;
}

// The bases in which SOLUTION has a diagonal near 1.
std::vector<Block> rescaled(std::vector<Block> blocks, const std::vector<Matrix>& solution) {
  for (std::size_t b = 0; b < blocks.size(); ++b) {
    for (std::size_t i = 0; i < blocks[b].basis.size(); ++i) {
      blocks[b].basis[i] = power_of_two(std::log2(solution[b][i][i]) / 2) * blocks[b].basis[i];
    }
  }
  return blocks;
}

class Reducer {
 public:
  Reducer(const Facts& ideal, std::size_t equations) : ideal_(ideal), equations_(equations) {}

  std::vector<WeightedSquare> find(std::vector<Block> blocks) {
    if (solves_-- <= 0) return {};
    GramSystem system(std::move(blocks), ideal_);
    if (system.blocks().empty() || system.equation_count() > equations_) return {};
    const std::optional<std::vector<Matrix>> solution = system.solve();
    if (!solution) return {};
    std::vector<WeightedSquare> squares = system.round(*solution);
    if (std::any_of(squares.begin(), squares.end(), is_strict)) return squares;
    // A solution with room to spare that could not be rounded has entries too small to solve for.
    if (!std::exchange(rescaled_, true) && has_room(*solution)) {
      std::vector<WeightedSquare> found = find(rescaled(system.blocks(), *solution));
      if (!found.empty()) return found;
    }
    const std::optional<std::vector<Matrix>> ranges = numerical_ranges(*solution);
    if (!ranges) return squares;
    std::vector<Block> last;
    for (const double tolerance : {1e-3, 1e-5, 2e-2}) {
      const std::vector<Block> face = restricted(system.blocks(), *ranges, tolerance);
      if (std::equal(face.begin(), face.end(), last.begin(), last.end(),
                     [](const Block& a, const Block& b) { return a.basis == b.basis; })) {
        continue;
      }
      if (std::vector<WeightedSquare> found = find(face); !found.empty()) return found;
      last = face;
    }
    return squares;
  }

 private:
  const Facts& ideal_;
  std::size_t equations_;
  int solves_ = kMostSolves;
  bool rescaled_ = false;
};

Fact term_fact(const mpq_class& weight, const Fact& generator, const Fact& root) {
  return scaled(weight, product(generator, square(root)));
}

// Each generator multiplies its whole sum of squares once.
Fact sum_by_generator(const std::vector<WeightedSquare>& squares) {
  Facts products;
  Facts part;
  for (auto term = squares.begin(); term != squares.end(); ++term) {
    part.push_back(scaled(term->weight, square(written(term->root))));
    if (term + 1 != squares.end() && (term + 1)->generator == term->generator) continue;
    products.push_back(product(term->generator, sum(std::exchange(part, {}))));
  }
  return sum(std::move(products));
}

}  // namespace

Facts consequences_of_squares(const Facts& facts, const SquaresShape& shape) {
  Facts ideal = ideal_basis(facts);
  if (!ideal.empty() && is_absurd(ideal.back())) return ideal;
  const std::vector<WeightedSquare> squares =
      Reducer(ideal, shape.equations).find(first_blocks(facts, ideal, shape));
  if (const Fact total = reduced(sum_by_generator(squares), ideal); is_absurd(total))
    return {total};

  Facts terms;
  for (const auto& [weight, generator, root] : squares) {
    terms.push_back(term_fact(weight, generator, written(root)));
  }
  Facts equations;
  for (std::size_t i = squares.size(); i-- > 0 && equations.size() < kMostConsequences;) {
    const WeightedSquare& term = squares[i];
    const bool about_root = term.generator->signs == kPositive;
    const Fact subject = about_root ? written(term.root) : terms[i];
    const Fact equation = ruled_out(subject, kNonZero, [&](const Fact& supposed) {
      Facts strict = terms;
      strict[i] = about_root ? term_fact(term.weight, term.generator, supposed) : supposed;
      const Fact total = reduced(sum(std::move(strict)), ideal);
      return is_absurd(total) ? total : nullptr;
    });
    if (equation && !reduced(equation->polynomial, ideal).is_zero()) equations.push_back(equation);
  }
  return equations;
}

}  // namespace smtlink::certificate
