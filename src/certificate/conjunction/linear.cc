#include "certificate/conjunction/linear.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "numbers/echelon.h"
#include "numbers/sparse.h"

namespace smtlink::certificate {
namespace {

constexpr unsigned kFarkasWork = 20'000'000;
constexpr int kDeepestBranch = 200;
constexpr std::size_t kLargestLattice = 150;
constexpr std::size_t kFewFacts = 40;

// Integer-valued forms, one for each monomial of ROWS at first, changed by unimodular steps until
// each row fixes one more of them. This is Hermite's normal form, by columns.
class Lattice {
 public:
  explicit Lattice(const Facts& rows) {
    std::map<Monomial, std::size_t> index;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      for (const auto& [monomial, factor] : rows[row]->polynomial.terms()) {
        if (monomial.empty()) continue;
        const auto [place, fresh] = index.try_emplace(monomial, columns_.size());
        if (fresh) columns_.push_back({{monomial, 1}, std::vector<mpz_class>(rows.size())});
        columns_[place->second].entries[row] = factor.get_num();
      }
    }
  }

  // The form that ROW fixes, given the rows before it.
  std::optional<Polynomial> fix(std::size_t row) {
    std::optional<Column> pivot;
    std::vector<Column> rest;
    for (Column& column : columns_) {
      if (column.entries[row] != 0 && !pivot) {
        pivot = std::move(column);
        continue;
      }
      while (column.entries[row] != 0) {
        const mpz_class quotient = pivot->entries[row] / column.entries[row];
        for (std::size_t i = row; i < column.entries.size(); ++i) {
          pivot->entries[i] -= quotient * column.entries[i];
        }
        column.form += mpq_class(quotient) * pivot->form;
        std::swap(*pivot, column);
      }
      rest.push_back(std::move(column));
    }
    columns_ = std::move(rest);
    return pivot ? std::optional(pivot->form) : std::nullopt;
  }

 private:
  struct Column {
    Polynomial form;
    std::vector<mpz_class> entries;
  };
  std::vector<Column> columns_;
};

// In a minimal core there is just one way to cancel every monomial, which Gauss's method finds.
Fact by_cancelling(const Facts& core) {
  using Row = Sparse<std::size_t>;
  // After the monomials, a row has its combination of the facts.
  constexpr std::size_t kFirstFact = std::size_t{1} << 31U;
  std::map<Monomial, std::size_t> columns;
  Echelon<Row> echelon;
  for (std::size_t i = 0; i < core.size(); ++i) {
    Row row(kFirstFact + i, 1);
    for (const auto& [monomial, factor] : core[i]->polynomial) {
      if (!monomial.empty())
        row.add(columns.try_emplace(monomial, columns.size()).first->second, factor);
    }
    row = echelon.reduced(std::move(row));
    // Later facts are least likely to have the oldest monomial.
    if (const std::size_t pivot = row.begin()->first; pivot < kFirstFact) {
      echelon.add(pivot, std::move(row));
      continue;
    }
    Facts terms;
    for (const auto& [j, weight] : row) terms.push_back(scaled(weight, core[j - kFirstFact]));
    if (Fact total = sum(std::move(terms)); is_absurd(total)) return total;
  }
  return nullptr;
}

// Most nonlinear facts are, and to start Z3 takes longer than many a whole search.
bool are_plainly_feasible(const Context& context, Facts facts, int branches) {
  const auto may_split = [&](const Fact& fact) {
    return (fact->signs & kNegative) != 0 ||
           (branches > 0 && std::ranges::any_of(fact->polynomial.variables(), [&](Variable x) {
              return context.is_integer({x});
            }));
  };
  if (facts.size() > kFewFacts || std::ranges::any_of(facts, may_split)) return false;
  drop_uncancellable(facts);
  return facts.empty();
}

class Brancher {
 public:
  Brancher(Context& context, Relaxation& relaxation, int branches)
      : context_(context), relaxation_(relaxation), branches_(branches) {}

  Fact refute(const Facts& facts, int depth) {
    if (!facts.empty() && is_absurd(facts.back())) return facts.back();
    const Verdict verdict = relaxation_.check(facts);
    if (verdict == Verdict::kInfeasible) return combine_core(context_, relaxation_.core());
    if (verdict == Verdict::kUnknown || depth > kDeepestBranch) return nullptr;
    const CaseRefutation deeper = [&](const Fact& supposed) {
      return refute(with(facts, tightened(context_, supposed)), depth + 1);
    };
    for (const Fact& fact : facts) {
      if (fact->signs == kNonZero && relaxation_.value(fact->polynomial) == 0) {
        return by_cases(fact, kPositive, deeper);
      }
    }
    if (branches_-- <= 0) return nullptr;
    const std::optional<Polynomial> form = fractional_form(facts, depth);
    if (!form) return nullptr;
    const mpq_class below(floor_of(relaxation_.value(*form)));
    return by_cases(written(*form - Polynomial(below)), kPositive, deeper);
  }

 private:
  bool is_fractional(const Polynomial& form) { return relaxation_.value(form).get_den() != 1; }

  std::optional<Polynomial> fractional_monomial(const Facts& facts) {
    std::set<Monomial, GradedOrder> monomials;
    for (const Fact& fact : facts) {
      for (const auto& term : fact->polynomial.terms()) {
        if (context_.is_integer(term.first)) monomials.insert(term.first);
      }
    }
    for (const Monomial& monomial : monomials) {
      if (is_fractional({monomial, 1})) return Polynomial(monomial, 1);
    }
    return std::nullopt;
  }

  // Branching on single variables need not end on an unbounded set. A form that the tight facts
  // fix at a fraction cuts off their whole face, so every other branch uses one.
  std::optional<Polynomial> fractional_form(const Facts& facts, int depth) {
    std::optional<Polynomial> plain = fractional_monomial(facts);
    if (!plain) return plain;
    Facts tight;
    for (const Signs signs : {kZero, kNonNegative}) {
      if (signs != kZero && depth % 2 == 0) break;
      std::copy_if(facts.begin(), facts.end(), std::back_inserter(tight), [&](const Fact& fact) {
        return fact->signs == signs && context_.has_only_integers(fact->polynomial) &&
               relaxation_.value(fact->polynomial) == 0;
      });
    }
    if (tight.size() > kLargestLattice) return plain;
    Lattice lattice(tight);
    for (std::size_t row = 0; row < tight.size(); ++row) {
      std::optional<Polynomial> form = lattice.fix(row);
      if (form && is_fractional(*form)) return form;
    }
    return plain;
  }

  Context& context_;
  Relaxation& relaxation_;
  int branches_;
};

}  // namespace

void drop_uncancellable(Facts& columns) {
  for (bool again = true; again;) {
    std::map<Monomial, std::pair<Signs, int>> uses;
    for (const Fact& column : columns) {
      for (const auto& [monomial, factor] : column->polynomial.terms()) {
        auto& [signs, count] = uses[monomial];
        signs |= column->signs == kZero ? kNonZero : signs_of(sgn(factor));
        ++count;
      }
    }
    uses[{}] = {kNonZero, 2};
    again = 0 < std::erase_if(columns, [&](const Fact& column) {
              const auto& terms = column->polynomial.terms();
              return std::any_of(terms.begin(), terms.end(), [&](const auto& term) {
                const auto& [signs, count] = uses.at(term.first);
                return signs != kNonZero || count < 2;
              });
            });
  }
}

Fact tightened(const Context& context, const Fact& fact) {
  Fact normal = normalized(fact);
  const Polynomial& p = normal->polynomial;
  if (is_absurd(normal) || p.is_constant() || (normal->signs & kNegative) != 0 ||
      !context.has_only_integers(p)) {
    return normal;
  }
  if (p.constant().get_den() == 1 && normal->signs != kPositive) return normal;
  return normal->signs == kZero ? sum({rounded(normal), scaled(-1, normal)}) : rounded(normal);
}

Fact combine_core(Context& context, const Facts& core) {
  const Fact absurd = core.size() <= kLargestLattice ? by_cancelling(core) : nullptr;
  return absurd ? absurd : context.oracle().combine(core, kFarkasWork);
}

Fact refute_linear(Context& context, Relaxation& relaxation, const Facts& facts, int branches) {
  const auto absurd = std::find_if(facts.begin(), facts.end(), is_absurd);
  if (absurd != facts.end()) return *absurd;
  if (are_plainly_feasible(context, facts, branches)) return nullptr;
  return Brancher(context, relaxation, branches).refute(facts, 0);
}

}  // namespace smtlink::certificate
