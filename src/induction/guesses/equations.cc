// Equations from the null space of the sampled states, modulo a prime. First each observable that
// is a polynomial in earlier ones is solved for, since the solver does best with those. Then come
// the relations among the rest, as Buchberger and Möller find them.
#include "induction/guesses/guesses.h"
#include "induction/guesses/span.h"
#include "induction/terms/atoms.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kHighestDegree = 7;
constexpr std::size_t kLowDegree = 2;
constexpr std::size_t kMostRows = 260;

std::vector<Column> tabulate(Problem& problem, const System& system, const Terms& terms) {
  std::set<Column> rows;
  for (const Environment& point : system.points) {
    Column row;
    for (const Value& term : terms) {
      if (const auto q = problem.number(term, point)) row.push_back(residue(*q));
    }
    if (row.size() == terms.size()) rows.insert(row);
  }
  std::vector<Column> shuffled(rows.begin(), rows.end());
  std::ranges::shuffle(shuffled, std::mt19937(1));  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  shuffled.resize(std::min(shuffled.size(), kMostRows));
  std::vector<Column> columns(terms.size());
  for (const Column& row : shuffled) {
    for (std::size_t i = 0; i < row.size(); ++i) columns[i].push_back(row[i]);
  }
  return columns;
}

std::vector<Monomial> graded(const std::set<Variable>& variables, std::size_t degree) {
  std::vector<Monomial> monomials = monomials_up_to(variables, degree);
  std::ranges::sort(monomials, GradedOrder());
  return monomials;
}

}  // namespace

Terms guess_equations(Problem& problem, const System& system, const Observables& observables,
                      Equations kind) {
  const bool solved = kind == Equations::kSolved;
  const auto is_numeric = [&](const Value& term) {
    return problem.number(term, system.points[0]).has_value();
  };
  const Terms extras = selected(system.atoms, is_numeric);
  const Terms terms =
      joined(joined(joined(observables.fixed, observables.counters), extras), observables.numbers);
  if (terms.empty()) return {};
  const std::vector<Column> columns = tabulate(problem, system, terms);
  Atoms atoms;
  std::set<Variable> free;
  for (const Value& term : terms) free.insert(atoms.variable(term));
  const auto has = [&](const Polynomial& p, const Terms& some) {
    return std::ranges::any_of(p.variables(), [&](Variable x) { return contains(some, atoms[x]); });
  };
  const Terms carried = selected(system.changing, [&](const Value& variable) {
    return !mentions(conjunction(observables.counters), {variable});
  });
  const Terms of_state =
      selected(terms, [&](const Value& term) { return mentions(term, carried); });
  const auto is_about_the_state = [&](const Polynomial& p) {
    return has(p, of_state) || (has(p, observables.counters) && !has(p, extras));
  };
  const auto fits = [&](std::size_t count, std::size_t degree) {
    return count_monomials(count, degree) <= std::min(kMostMonomials, columns[0].size());
  };
  Terms equations;
  for (std::size_t degree = 1; degree <= (solved ? kHighestDegree : 1); ++degree) {
    std::set<Variable> earlier;
    for (const Variable x : std::set(free)) {
      if (!fits(earlier.size(), degree)) break;
      Span span(columns);
      for (const Monomial& monomial : graded(earlier, degree)) span.relation(monomial, true);
      const Polynomial p = span.relation({x}, false).value_or(Polynomial());
      if (is_about_the_state(p))
        equations.push_back(call<"EQUAL">(atoms[x], atoms.term(Polynomial::variable(x) - p)));
      if (is_about_the_state(p) || (degree == 1 && !p.is_zero())) {
        free.erase(x);
      } else {
        earlier.insert(x);
      }
    }
  }
  if (kind == Equations::kLinear) return equations;
  std::size_t degree = 1;
  while (degree < (solved ? kHighestDegree : kLowDegree) && fits(free.size(), degree + 1)) ++degree;
  Span span(columns);
  std::vector<Monomial> leading;
  for (const Monomial& monomial : graded(free, degree)) {
    if (std::ranges::any_of(leading,
                            [&](const Monomial& known) { return divides(known, monomial); }))
      continue;
    const auto p = span.relation(monomial, true);
    if (p) leading.push_back(monomial);
    if (p && is_about_the_state(*p)) equations.push_back(atoms.equation((1 / p->content()) * *p));
  }
  return equations;
}

}  // namespace smtlink::induction
