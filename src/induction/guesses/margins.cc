// A bound on a growing sum is not inductive, but it is with a margin k t(n) that shrinks as fast as
// the sum grows. The sampled values give the range of k for each shape t.
#include "induction/guesses/guesses.h"
#include "induction/terms/atoms.h"

namespace smtlink::induction {
namespace {

constexpr int kLatestMargin = 8;
constexpr int kMarginSteps = 40;
constexpr std::size_t kMarginPoints = 4;

Terms shapes_for(Problem& problem, const Value& n) {
  const auto over = [](const Value& term) { return call<"UNARY-/">(term); };
  Terms shapes{over(n), over(plus(1, n)), over(plus(1, call<"BINARY-*">(constant(2), n))),
               over(call<"BINARY-*">(n, n)), over(call<"BINARY-*">(n, plus(1, n)))};
  for (const Value& each : problem.unfolder.recurrences(problem.claim)) {
    const Value body = problem.unfolder.simplified(problem.unfolder.body(each));
    const Terms inner = problem.unfolder.inner_calls(each.car(), body);
    for (const Value& sum :
         subterms(body, [](const Value& part) { return part.car() == sym<"BINARY-+">(); })) {
      if (!contains(inner, sum[1]) && !contains(inner, sum[2])) continue;
      const Value& summand = sum[contains(inner, sum[1]) ? 2 : 1];
      add_all(shapes, {summand, call<"BINARY-*">(n, summand), call<"BINARY-*">(over(n), summand)});
    }
  }
  add(shapes, call<"EXPT">(constant(mpq_class(1, 2)), n));
  return shapes;
}

struct Factor {
  mpq_class value;
  mpq_class fit;  // What the last step needs, over what the neediest does.
};

// A factor for SHAPE that leaves SLACK room from step FIRST on, and that each step can afford.
std::optional<Factor> factor_for(Problem& problem, const Value& n, const Value& slack,
                                 const Value& shape, int first) {
  mpq_class least = 0;
  mpq_class needed = 0;
  std::optional<mpq_class> greatest;
  for (std::size_t i = 0; i < kMarginPoints; ++i) {
    Environment point = problem.points()[i * (problem.points().size() - 1) / (kMarginPoints - 1)];
    std::optional<std::pair<mpq_class, mpq_class>> last;
    for (int step = first; step <= kMarginSteps; ++step) {
      assign(point, n, Value::integer(step));
      const auto room = problem.number(slack, point);
      const auto size = problem.number(shape, point);
      if (!room || !size || *size <= 0 || (last && last->second <= *size)) return std::nullopt;
      greatest = std::min(mpq_class(*room / *size), greatest.value_or(*room / *size));
      if (last) needed = (last->first - *room) / (last->second - *size);
      least = std::max(least, needed);
      last.emplace(*room, *size);
    }
  }
  if (!greatest || least <= 0 || least > *greatest) return std::nullopt;
  // Later steps than those sampled may need more.
  return Factor{simplest_between((least + *greatest) / 2, *greatest), needed / least};
}

}  // namespace

std::vector<std::pair<Terms, Value>> guess_margins(Problem& problem) {
  std::vector<std::pair<Terms, Value>> lemmas;
  if (problem.points().empty()) return lemmas;
  std::ptrdiff_t fitting = 0;
  for (const Value& part : conjuncts(problem.claim)) {
    const std::optional<Value> slack = slack_of(part);
    if (!slack) continue;
    const Value low = (*slack)[2][1];
    for (const Value& n : selected(problem.roles.counters,
                                   [&](const Value& each) { return mentions(part, {each}); })) {
      for (const Value& shape : shapes_for(problem, n)) {
        for (int first = 0; first <= kLatestMargin; ++first) {
          const auto factor = factor_for(problem, n, *slack, shape, first);
          if (!factor) continue;
          const Value margin =
              factor->value == 1 ? shape : call<"BINARY-*">(constant(factor->value), shape);
          // A shape that shrinks far more slowly than the sum grows makes a hard step.
          const auto place =
              factor->fit > mpq_class(1, 1000) ? lemmas.begin() + fitting++ : lemmas.end();
          lemmas.emplace(place, Terms{call<"INTEGERP">(n), at_most(constant(first), n)},
                         at_most(call<"BINARY-+">(low, margin), (*slack)[1]));
          break;
        }
      }
    }
  }
  return lemmas;
}

}  // namespace smtlink::induction
