#include "induction/guesses/squares_program.h"

#include <cmath>

#include "induction/terms/unfolder.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kMostEquations = 700;
// The unknowns' columns come after those of the Gram matrices' entries.
constexpr std::size_t kFirstUnknown = std::size_t{1} << 31U;
constexpr double kLeastPivot = 1e-2;
constexpr double kLeastMultiple = 1e-7;

void add_divisors(const Monomial& monomial, std::set<Monomial>& all) {
  if (!all.insert(monomial).second) return;
  for (const Variable x : monomial) add_divisors(without(monomial, {x}), all);
}

Polynomial normalised(const Polynomial& p) {
  mpq_class largest = 0;
  for (const auto& term : p.terms()) largest = std::max(largest, mpq_class(abs(term.second)));
  return (1 / largest) * p;
}

}  // namespace

void SquaresProgram::require(const std::vector<Polynomial>& parts, const Polynomial& extra,
                             const std::vector<Polynomial>& facts) {
  Equations::Identity identity;
  std::set<Monomial> support{{}};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (const auto& [monomial, weight] : parts[i].terms()) {
      identity[monomial].add(kFirstUnknown + i, weight.get_d());
      add_divisors(monomial, support);
    }
  }
  if (!extra.is_zero()) {
    multiples_.push_back(equations_.add_squares(identity, normalised(extra), {Polynomial(1)}));
    for (const auto& term : extra.terms()) add_divisors(term.first, support);
  }
  std::vector<Polynomial> factors;
  for (std::size_t i = 0; i < facts.size(); ++i) {
    if (facts[i].is_zero()) continue;
    factors.push_back(normalised(facts[i]));
    for (std::size_t j = 0; j < i && facts[i].degree() == 1; ++j) {
      if (facts[j].degree() == 1) factors.push_back(normalised(facts[i] * facts[j]));
    }
  }
  factors.emplace_back(1);
  for (const Polynomial& factor : factors) {
    std::vector<Polynomial> basis;
    for (const Monomial& root : support) {
      const auto fits = [&](const auto& term) {
        return support.contains(times(term.first, times(root, root)));
      };
      if (std::ranges::all_of(factor, fits)) basis.emplace_back(root, 1);
    }
    if (!basis.empty()) equations_.add_squares(identity, -factor, basis);
  }
  for (auto& entry : identity) rows_.push_back(std::move(entry.second));
  if (rows_.size() > kMostEquations) throw TooLarge();
}

std::optional<std::vector<double>> SquaresProgram::solve() {
  // CSDP has no free variables, so an equation defines each unknown.
  Echelon<Equations::Row> definitions;
  std::map<std::size_t, double> values;
  for (std::size_t column = kFirstUnknown; column < kFirstUnknown + unknowns_; ++column) {
    const auto best = std::ranges::find_if(
        rows_, [&](const auto& row) { return std::abs(row.coefficient(column)) > kLeastPivot; });
    if (best == rows_.end()) return std::nullopt;
    Equations::Row definition = std::move(*best);
    rows_.erase(best);
    for (auto& row : rows_) row.cancel(column, definition);
    definitions.add(column, std::move(definition));
    values[column] = 0;
  }
  for (auto& row : rows_) equations_.require(std::move(row));
  const auto blocks = equations_.solve();
  if (!blocks || std::ranges::any_of(multiples_, [&](std::size_t block) {
        return (*blocks)[block][0][0] < kLeastMultiple;
      })) {
    return std::nullopt;
  }
  for (std::size_t i = 0; i < equations_.unknowns().size(); ++i) {
    const certificate::Position& at = equations_.unknowns()[i];
    values[i] = (*blocks)[at.block][at.row][at.column];
  }
  definitions.solve_for_pivots(values);
  std::vector<double> found(unknowns_);
  for (std::size_t i = 0; i < unknowns_; ++i) found[i] = values[kFirstUnknown + i];
  return found;
}

}  // namespace smtlink::induction
