#include "induction/terms/paths.h"

#include <cmath>

namespace smtlink::induction {
namespace {

constexpr std::size_t kMostPaths = 48;

// The term as an IF, if it is a choice.
std::optional<Value> as_choice(const Value& term) {
  const Value& head = term.car();
  if (head == sym<"IF">()) return term;
  if (head == sym<"ABS">())
    return call<"IF">(call<"<">(term[1], constant(0)), call<"UNARY--">(term[1]), term[1]);
  if (head == sym<"MIN">()) return call<"IF">(call<"<">(term[1], term[2]), term[1], term[2]);
  if (head == sym<"MAX">()) return call<"IF">(call<"<">(term[2], term[1]), term[1], term[2]);
  if (head == sym<"IMPLIES">()) return call<"IF">(term[1], term[2], truth(true));
  return std::nullopt;
}

// A rounded quotient is within 1 of the exact one.
Terms rounding_facts(const Value& term) {
  Terms facts;
  for (const Value& part : subterms(term, is_call)) {
    const bool shifts = part.car() == sym<"ASH">() && term::is_quoted(part[2]);
    const bool divides =
        part.car() == sym<"FLOOR">() && term::is_quoted(part[2]) && part[2][1].real() != 0;
    if (!shifts && !divides) continue;
    const mpq_class factor =
        divides ? mpq_class(1 / part[2][1].real())
                : mpq_class(std::exp2(std::clamp(part[2][1].real().get_d(), -500.0, 500.0)));
    const Value exact = call<"BINARY-*">(constant(factor), part[1]);
    add_all(facts, {at_most(part, exact), at_most(exact, plus(1, part))});
  }
  return facts;
}

class Splitter {
 public:
  explicit Splitter(Atoms& atoms) : atoms_(atoms) {}

  void explore(Terms pending, Terms known, const Terms& values) {
    while (!pending.empty()) {
      const Value condition = pending.back();
      pending.pop_back();
      if (condition == truth(false) || condition == negation(truth(true)) ||
          contains(known, negation(condition)))
        return;
      const Terms parts = conjuncts(condition);
      const Value& inner = condition[1];
      if (parts != Terms{condition}) {
        add_all(pending, parts);
      } else if (condition.car() == sym<"NOT">() && inner.car() == sym<"<">() &&
                 inner[2].car() == sym<"ABS">()) {
        add_all(pending,
                {at_most(inner[2][1], inner[1]), at_most(call<"UNARY--">(inner[2][1]), inner[1])});
      } else if (const auto choice = first_choice({condition})) {
        pending.push_back(condition);
        return split(*choice, pending, known, values);
      } else {
        add(known, condition);
      }
    }
    if (const auto choice = first_choice(values)) return split(*choice, pending, known, values);
    finish(known, values);
  }

  std::vector<Path> paths;

 private:
  static std::optional<Value> first_choice(const Terms& terms) {
    for (const Value& term : terms) {
      const Terms found =
          subterms(term, [](const Value& part) { return as_choice(part).has_value(); });
      if (!found.empty()) return found[0];
    }
    return std::nullopt;
  }

  void split(const Value& term, const Terms& pending, const Terms& known, const Terms& values) {
    const Value choice = as_choice(term).value_or(term);
    if (++splits_ > 20 * kMostPaths) throw TooLarge();
    for (const bool holds : {true, false}) {
      const Substitution taken{{term, choice[holds ? 2 : 3]}};
      Terms next = replaced(pending, taken);
      next.push_back(holds ? choice[1] : negation(choice[1]));
      explore(next, known, replaced(values, taken));
    }
  }

  void finish(const Terms& known, const Terms& values) {
    if (paths.size() == kMostPaths) throw TooLarge();
    Path& path = paths.emplace_back();
    for (const Value& value : values) path.values.push_back(atoms_.polynomial(value));
    for (const Value& condition : joined(known, rounding_facts(conjunction(values)))) {
      if (const auto slack = slack_of(condition)) path.facts.push_back(atoms_.polynomial(*slack));
      if (condition.car() != sym<"EQUAL">()) continue;
      path.facts.push_back(atoms_.polynomial(minus(condition[1], condition[2])));
      path.facts.push_back(-path.facts.back());
    }
  }

  Atoms& atoms_;
  std::size_t splits_ = 0;
};

}  // namespace

std::vector<Path> paths_through(Unfolder& unfolder, Atoms& atoms, const Terms& conditions,
                                const Terms& values) {
  Terms pending;
  const Terms tests = conjuncts(unfolder.simplified(conjunction(conditions)));
  Substitution decided;
  for (const Value& test : tests) {
    if (test.car() == sym<"CONSP">()) decided.emplace_back(test, truth(true));
  }
  // What holds of a whole list holds of its first element.
  for (const Value& test : tests) {
    const bool opens =
        unfolder.is_recurrence(test) && contains(tests, call<"CONSP">(unfolder.measured(test)[0]));
    pending.push_back(
        opens ? unfolder.simplified(replaced(unfolder.simplified(unfolder.body(test)), decided))
              : test);
  }
  Terms plain = values;
  for (Value& value : plain) value = unfolder.simplified(value);
  Splitter splitter(atoms);
  splitter.explore(pending, {}, plain);
  return std::move(splitter.paths);
}

}  // namespace smtlink::induction
