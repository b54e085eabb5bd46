// Equations from the null space of the sampled states, modulo a prime. First each observable that
// is a polynomial in earlier ones is solved for, since the solver does best with those. Then come
// the relations among the rest, as Buchberger and Möller find them.
#include "induction/guesses/guesses.h"
#include "induction/guesses/span.h"
#include "induction/systems/houdini.h"
#include "induction/terms/atoms.h"
#include "tuning/tuning.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kHighestDegree = 7;
constexpr std::size_t kLowDegree = 2;
constexpr std::size_t kMostRows = 260;

std::vector<Column> tabulate(Problem& problem, const System& system, const Terms& terms) {
  std::set<Column> rows;
  std::set<Column> first;  // Those that the solver added come first, and must stay.
  for (const Environment& point : system.points) {
    Column row;
    for (const Value& term : terms) {
      if (const auto q = problem.number(term, point)) row.push_back(residue(*q));
    }
    if (row.size() != terms.size()) continue;
    rows.insert(row);
    if (first.size() < terms.size()) first.insert(row);
  }
  std::vector<Column> shuffled(rows.begin(), rows.end());
  std::ranges::shuffle(shuffled, std::mt19937(1));  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  std::stable_partition(shuffled.begin(), shuffled.end(),
                        [&](const Column& row) { return first.contains(row); });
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

Terms lasting_equations(Problem& problem, System system, const Observables& observables,
                        const Terms& settled, Equations kind) {
  Terms equations = guess_equations(problem, system, observables, kind);
  if (kind != Equations::kLinear || !system.meaning.empty()) return equations;
  for (std::size_t round = 0; round < observables.numbers.size() && !equations.empty(); ++round) {
    const std::size_t before = system.points.size();
    for (const Step& step : system.steps) {
      const Answer answer =
          problem.prover.decide(premises(system, step, joined(settled, equations)),
                                replaced(conjunction(equations), step.after));
      if (!answer.refuted()) continue;
      Environment state = system.points[0];
      for (const auto& [variable, value] : answer.counterexample) assign(state, variable, value);
      Environment next = state;
      for (const auto& [variable, term] : step.after)
        assign(next, variable, problem.value(term, state).value_or(Value()));
      system.points.insert(system.points.begin(), next);
      break;
    }
    if (system.points.size() == before) break;
    if (std::exchange(equations, guess_equations(problem, system, observables, kind)) == equations)
      break;
  }
  return equations;
}

}  // namespace smtlink::induction
