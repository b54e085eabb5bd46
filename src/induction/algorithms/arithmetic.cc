#include "induction/algorithms/arithmetic.h"

namespace smtlink::induction {
namespace {

Terms texts_of(const System& system) {
  Terms texts = system.step_terms();
  for (const Exit& exit : system.exits) texts.push_back(exit.claim);
  return texts;
}

}  // namespace

Arithmetic::Arithmetic(Problem& problem, const System& system)
    : problem_(problem), system_(system) {
  exact(conjunction(texts_of(system)));
  state = joined(system.changing, powers);
  follow_paths();
  note_growth();
}

Value Arithmetic::power(const Value& base, const Value& exponent) {
  if (exponent.car() == sym<"UNARY--">()) return call<"UNARY-/">(power(base, exponent[1]));
  if (exponent.car() == sym<"BINARY-+">() && term::is_quoted(exponent[1]) && term::is_quoted(base))
    return product(problem_.unfolder.simplified(call<"EXPT">(base, exponent[1])),
                   power(base, exponent[2]));
  Value whole = call<"EXPT">(base, exponent);
  if (mentions(exponent, system_.changing) && !mentions(base, system_.changing)) add(powers, whole);
  return problem_.unfolder.simplified(whole);
}

Value Arithmetic::exact(const Value& term) {
  const auto note_reading = [&](const Value& word, const Value& place) {
    const Terms counters = variables_of({place});
    if (!mentions(word, system_.changing) && counters.size() == 1 &&
        contains(system_.changing, counters[0]))
      add(shifted, call<"FLOOR">(word, power(constant(2), counters[0])));
  };
  return rewritten(problem_.unfolder.simplified(term), [&](const Value& each) {
    const Value& head = each.car();
    if (head == sym<"LOGBITP">()) note_reading(each[2], each[1]);
    if (head == sym<"EXPT">()) return power(each[1], each[2]);
    if (head == sym<"ASH">()) {
      const Value factor = power(constant(2), each[2]);
      if (mentions(each[2], {call<"UNARY--">(each[2][1]), call<"UNARY--">(each[2][2][1])}))
        note_reading(each[1], each[2]);
      if (term::is_quoted(factor) && factor[1].real() < 1)
        add(divisors, constant(1 / factor[1].real()));
      return product(each[1], factor);
    }
    if (head == sym<"BINARY-LOGIOR">()) return sum(each[1], each[2]);
    if (head != sym<"FLOOR">() || !term::is_quoted(each[2]) || each[2][1].real() <= 1) return each;
    add(divisors, each[2]);
    return product(constant(1 / each[2][1].real()), each[1]);
  });
}

void Arithmetic::follow_paths() {
  for (const Step& step : system_.steps) {
    if (step.before.empty()) continue;
    Terms conditions = step.conditions;
    Terms values = replaced(state, step.after);
    for (Terms* terms : {&conditions, &values}) {
      for (Value& term : *terms) term = exact(term);
    }
    std::ranges::move(paths_through(problem_.unfolder, atoms, conditions, values),
                      std::back_inserter(paths));
  }
}

// What each step multiplies by one factor has that factor's power in its closed form.
void Arithmetic::note_growth() {
  if (paths.empty() || !system_.steps[0].before.empty()) return;
  Terms exponents;
  Terms factors;
  for (std::size_t i = 0; i < system_.changing.size(); ++i) {
    const Value& variable = system_.changing[i];
    const std::vector<Polynomial> first = paths[0].values[i].coefficients(atoms.variable(variable));
    const auto is_like_first = [&](std::size_t part) {
      return std::ranges::all_of(paths, [&](const Path& path) {
        const std::vector<Polynomial> parts = path.values[i].coefficients(atoms.variable(variable));
        return parts.size() == 2 && parts[part] == first[part];
      });
    };
    if (first.size() != 2 || !is_like_first(1)) continue;
    const Value factor = atoms.term(first[1]);
    if (factor != constant(1) && !mentions(factor, system_.changing)) add(factors, factor);
    if (factor != constant(1) || !is_like_first(0)) continue;
    if (first[0] == Polynomial(1)) exponents.push_back(variable);
    // A count that the claim does not speak of is only fuel.
    const Value start = lookup_or(system_.steps[0].after, variable, variable);
    if (first[0] == Polynomial(-1) &&
        (term::is_quoted(start) || mentions(system_.claim, variables_of({start}))))
      exponents.push_back(minus(start, variable));
  }
  for (const Value& factor : factors) {
    for (const Value& exponent : exponents) add(powers, call<"EXPT">(factor, exponent));
  }
}

bool is_nonlinear(Problem& problem, const System& system) {
  const Value all = problem.unfolder.simplified(conjunction(texts_of(system)));
  const auto varies = [](const Value& term) { return !variables_of({term}).empty(); };
  return !subterms(all, [&](const Value& each) {
            const Value& head = each.car();
            if (head == sym<"BINARY-*">()) return varies(each[1]) && varies(each[2]);
            if (head == sym<"UNARY-/">() || head == sym<"EXPT">()) return varies(each);
            return contains({sym<"FLOOR">(), sym<"MOD">(), sym<"ASH">()}, head) && varies(each[2]);
          }).empty();
}

}  // namespace smtlink::induction
