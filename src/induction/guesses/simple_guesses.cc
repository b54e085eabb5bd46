#include "induction/guesses/guesses.h"
#include "induction/systems/houdini.h"

namespace smtlink::induction {

Terms guess_types(const Observables& observables) {
  Terms guesses;
  for (const Value& term : joined(observables.counters, observables.numbers)) {
    if (term.car() != sym<"LEN">()) add_all(guesses, {term::is_real(term), call<"INTEGERP">(term)});
  }
  return guesses;
}

Terms guess_signs(const Observables& observables) {
  Terms guesses;
  const Value zero = constant(0);
  for (const Value& term : joined(observables.counters, observables.numbers)) {
    if (term.car() == sym<"LEN">()) continue;
    add_all(guesses, {at_most(zero, term), call<"<">(zero, term), at_most(term, zero),
                      call<"<">(term, zero)});
  }
  return guesses;
}

Terms guess_orders(Problem& problem, const System& system, const Observables& observables) {
  Terms guesses;
  const Terms changing = joined(observables.counters, observables.numbers);
  const auto is_whole = [&](const Value& term) {
    return !plausible(problem, system, {call<"INTEGERP">(term)}).empty();
  };
  const auto counts = [&](const Value& term) {
    return mentions(term, joined(problem.roles.counters, problem.roles.lists));
  };
  const Terms whole = selected(joined(changing, observables.fixed), is_whole);
  for (const Value& a : changing) {
    for (const Value& b : joined(changing, observables.fixed)) {
      // A number that counts nothing is seldom bounded by the count of steps.
      if (a != b && (contains(whole, a) == contains(whole, b) || !(counts(a) || counts(b))))
        add_all(guesses, {at_most(a, b), at_most(b, a), call<"<">(a, b), call<"<">(b, a)});
    }
  }
  std::vector<mpq_class> bounds;
  for (const mpq_class& size : problem.roles.constants) bounds.insert(bounds.end(), {size, -size});
  std::ranges::sort(bounds);
  for (const Value& term : observables.numbers) {
    Terms upper;
    Terms lower;
    for (const mpq_class& bound : bounds) {
      add(upper, at_most(term, constant(bound)));
      add(lower, at_most(constant(-bound), term));
    }
    for (const Terms& side : {upper, lower}) {
      const Terms tightest = plausible(problem, system, side);
      if (!tightest.empty()) add(guesses, tightest[0]);
    }
  }
  return guesses;
}

}  // namespace smtlink::induction
