#include "induction/guesses/squares_program.h"

#include <cmath>

#include "induction/terms/unfolder.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kMostEquations = 700;
constexpr double kNegligible = 1e-11;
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

using Row = std::map<std::size_t, double>;

void eliminate(Row& row, std::size_t column, const Row& pivot) {
  const auto entry = row.find(column);
  if (entry == row.end()) return;
  const double factor = entry->second / pivot.at(column);
  for (const auto& [other, weight] : pivot) row[other] -= factor * weight;
  std::erase_if(row, [](const auto& each) { return std::abs(each.second) < kNegligible; });
}

// CSDP needs its constraints to be independent.
std::vector<Row> independent(const std::vector<Row>& rows) {
  std::vector<Row> kept;
  std::vector<std::pair<std::size_t, Row>> echelon;
  for (const Row& row : rows) {
    Row rest = row;
    for (const auto& [column, pivot] : echelon) eliminate(rest, column, pivot);
    if (rest.empty()) continue;
    // The last column is the row's own square, if it has one, so the rows stay sparse.
    echelon.emplace_back(rest.rbegin()->first, rest);
    kept.push_back(row);
  }
  return kept;
}

}  // namespace

void SquaresProgram::add_square(const std::vector<Monomial>& basis, const Polynomial& factor,
                                std::map<Monomial, Row>& rows) {
  if (basis.empty()) return;
  for (std::size_t i = 0; i < basis.size(); ++i) {
    for (std::size_t j = i; j < basis.size(); ++j) {
      for (const auto& [monomial, weight] : factor.terms()) {
        const Monomial product = times(monomial, times(basis[i], basis[j]));
        rows[product][unknowns_ + positions_.size()] -= weight.get_d() * (i == j ? 1 : 2);
      }
      positions_.push_back({sizes_.size(), i, j});
    }
  }
  sizes_.push_back(basis.size());
}

void SquaresProgram::require(const std::vector<Polynomial>& parts, const Polynomial& extra,
                             const std::vector<Polynomial>& facts) {
  std::map<Monomial, Row> rows;
  std::set<Monomial> support{{}};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (const auto& [monomial, weight] : parts[i].terms()) {
      rows[monomial][i] = weight.get_d();
      add_divisors(monomial, support);
    }
  }
  if (!extra.is_zero()) {
    multiples_.push_back(sizes_.size());
    add_square({{}}, -normalised(extra), rows);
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
    std::vector<Monomial> basis;
    std::ranges::copy_if(support, std::back_inserter(basis), [&](const Monomial& root) {
      return std::ranges::all_of(factor.terms(), [&](const auto& term) {
        return support.contains(times(term.first, times(root, root)));
      });
    });
    add_square(basis, factor, rows);
  }
  for (auto& entry : rows) rows_.push_back(std::move(entry.second));
  if (rows_.size() > kMostEquations) throw TooLarge();
}

std::optional<std::vector<double>> SquaresProgram::solve() {
  // CSDP has no free variables, so an equation defines each unknown.
  std::vector<Row> definitions;
  for (std::size_t unknown = 0; unknown < unknowns_; ++unknown) {
    const auto weight = [&](const Row& row) {
      return row.contains(unknown) ? std::abs(row.at(unknown)) : 0;
    };
    const auto best =
        std::ranges::find_if(rows_, [&](const Row& row) { return weight(row) > 1e-2; });
    if (best == rows_.end()) return std::nullopt;
    definitions.push_back(*best);
    rows_.erase(best);
    for (Row& row : rows_) eliminate(row, unknown, definitions.back());
  }
  std::vector<std::vector<certificate::Weight>> constraints;
  for (const Row& row : independent(rows_)) {
    auto& weights = constraints.emplace_back();
    for (const auto& [column, weight] : row)
      weights.push_back({positions_[column - unknowns_], weight});
  }
  const auto blocks = certificate::solve_semidefinite(sizes_, constraints);
  if (!blocks || std::ranges::any_of(multiples_, [&](std::size_t block) {
        return (*blocks)[block][0][0] < kLeastMultiple;
      })) {
    return std::nullopt;
  }
  std::vector<double> values(unknowns_);
  for (const auto& at : positions_) values.push_back((*blocks)[at.block][at.row][at.column]);
  for (std::size_t unknown = unknowns_; unknown-- > 0;) {
    double rest = 0;
    for (const auto& [column, weight] : definitions[unknown])
      rest += column == unknown ? 0 : weight * values[column];
    values[unknown] = -rest / definitions[unknown].at(unknown);
  }
  values.resize(unknowns_);
  return values;
}

}  // namespace smtlink::induction
