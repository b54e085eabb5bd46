#include "induction/algorithms/candidates.h"

#include "induction/algorithms/runs.h"
#include "induction/guesses/guesses.h"
#include "induction/systems/houdini.h"
#include "numbers/echelon.h"
#include "polynomials/ideal.h"

namespace smtlink::induction {
namespace {

// Writes a polynomial in the state before a step as one in the state after it, if it can.
class Image {
 public:
  // Each variable of NAMES has the value at its place in VALUES.
  Image(const std::vector<Variable>& names, const std::vector<Polynomial>& values) {
    include(Polynomial(1), Polynomial(1));
    for (std::size_t i = 0; i < names.size(); ++i)
      include(values[i], Polynomial::variable(names[i]));
    for (std::size_t i = 0; i < names.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j)
        include(values[i] * values[j],
                Polynomial::variable(names[i]) * Polynomial::variable(names[j]));
    }
  }

  std::optional<Polynomial> of(const Polynomial& before) {
    const Row rest = basis_.reduced({columns_of(before), {}});
    return rest.before.is_zero() ? std::optional(-rest.after) : std::nullopt;
  }

 private:
  struct Row {
    Sparse<std::size_t> before;
    Polynomial after;
    void cancel(std::size_t pivot, const Row& other) {
      const mpq_class factor = -before.coefficient(pivot) / other.before.coefficient(pivot);
      if (factor == 0) return;
      before.add_multiple(factor, other.before);
      after.add_multiple(factor, other.after);
    }
  };

  Sparse<std::size_t> columns_of(const Polynomial& p) {
    Sparse<std::size_t> row;
    for (const auto& [monomial, factor] : p)
      row.add(columns_.try_emplace(monomial, columns_.size()).first->second, factor);
    return row;
  }

  void include(const Polynomial& before, const Polynomial& after) {
    const Row row = basis_.reduced({columns_of(before), after});
    if (!row.before.is_zero()) basis_.add(row.before.leading(), row);
  }

  std::map<Monomial, std::size_t> columns_;
  Echelon<Row> basis_;
};

Value conclusion_of(Value claim) {
  while (claim.car() == sym<"IMPLIES">()) claim = Value(claim[2]);
  return claim;
}

Value strictly(const Value& weak) { return call<"<">(weak[1][2], weak[1][1]); }

// Few runs take some paths, and a few points lie on many curves.
bool seems_chance(const Polynomial& p) {
  constexpr int kLargestLikelyFactor = 64;
  return p.degree() > 1 && std::ranges::any_of((1 / p.content()) * p, [](const auto& term) {
           return !term.first.empty() && abs(term.second) > kLargestLikelyFactor;
         });
}

class Candidates {
 public:
  Candidates(Problem& problem, const System& system, const Observables& observables,
             Arithmetic& arithmetic)
      : problem_(problem),
        system_(system),
        observables_(observables),
        arithmetic_(arithmetic),
        atoms_(arithmetic.atoms) {}

  Terms all() && {
    add_power_multiples();
    add_equations();
    offer(system_.guesses);
    add_widened_claims();
    add_images_of_tests();
    add_ratios();
    offer(guess_signs(observables_));
    add_divisors();
    offer(guess_orders(problem_, system_, observables_));
    return std::move(found_);
  }

 private:
  bool offer(const Terms& guesses) {
    const Terms likely = plausible(problem_, system_, guesses);
    add_all(found_, likely);
    return !likely.empty();
  }

  // Those of the free runs hold whatever the tests say, so each step is sure to keep them.
  void add_equations() {
    System sampled = system_;
    add_all(sampled.atoms, joined(arithmetic_.shifted, arithmetic_.powers));
    std::vector<Polynomial> known;
    System free = sampled;
    std::ranges::move(free_runs(problem_, system_), std::back_inserter(free.points));
    for (const Equations kind : {Equations::kOfLowDegree, Equations::kSolved}) {
      for (const System* each : {&free, &sampled}) {
        for (const Value& equation : guess_equations(problem_, *each, observables_, kind)) {
          const Polynomial p = atoms_.polynomial(minus(equation[1], equation[2]));
          if (p.is_zero() || (each == &sampled && seems_chance(p))) continue;
          if ((known.empty() || !cofactors_of(p, known)) && offer({equation})) known.push_back(p);
        }
      }
    }
  }

  // The claim, with something that changes in place of something that does not.
  void add_widened_claims() {
    for (const Exit& exit : system_.exits) {
      for (const Value& part : conjuncts(problem_.unfolder.simplified(conclusion_of(exit.claim)))) {
        if (!mentions(part, system_.changing) || !problem_.unfolder.recurrences(part).empty())
          continue;
        offer({part});
        for (const Value& number : subterms(part, term::is_quoted)) {
          for (const Value& power : arithmetic_.powers) {
            if (number == constant(1)) offer({replaced(part, {{number, power}})});
          }
        }
        for (const Value& fixed : observables_.fixed) {
          for (const Value& changing : observables_.numbers) {
            if (mentions(part, {fixed}) && slack_of(part))
              offer({replaced(part, {{fixed, changing}})});
          }
        }
      }
    }
  }

  // What a test said before its step often holds after every step, or until the loop is to stop.
  void add_images_of_tests() {
    Terms doubtful;
    for (const Path& path : arithmetic_.paths) {
      std::vector<Variable> names;
      std::vector<Polynomial> values;
      for (const Value& term : joined(observables_.fixed, arithmetic_.state)) {
        names.push_back(atoms_.variable(term));
        if (!contains(arithmetic_.state, term))
          values.push_back(Polynomial::variable(names.back()));
      }
      values.insert(values.end(), path.values.begin(), path.values.end());
      Image image(names, values);
      for (const Polynomial& fact : path.facts) {
        const auto after = image.of(fact);
        if (!after || after->is_constant()) continue;
        const Value weak = atoms_.inequality((1 / after->content()) * *after);
        if (!offer({strictly(weak)}) && !offer({weak})) add_all(doubtful, {strictly(weak), weak});
      }
    }
    for (const Exit& exit : system_.exits) {
      if (exit.conditions.empty() || !slack_of(exit.conditions.back())) continue;
      for (const Value& guess : doubtful) {
        if (guess != negation(exit.conditions.back()))
          offer({call<"IF">(exit.conditions.back(), truth(true), guess)});
      }
    }
  }

  // What is halved exactly must have been doubled.
  void add_power_multiples() {
    for (const Value& radix : arithmetic_.divisors) {
      for (const Value& number : observables_.numbers) {
        for (const Value& start : joined({constant(1)}, observables_.fixed)) {
          if (radix[1].is_integer())
            offer({call_of(term::library_symbol("POWER-MULTIPLE-P"), {radix, start, number})});
        }
      }
    }
  }

  // A remainder is bounded by a small multiple of what a step adds to it, or compares it with.
  void add_ratios() {
    for (std::size_t i = 0; i < system_.changing.size(); ++i) {
      const Value& variable = system_.changing[i];
      if (!contains(observables_.numbers, variable)) continue;
      for (const Value& unit : units_for(i)) {
        for (const int sign : {1, -1}) {
          // What has one sign needs no bound on that side.
          const Value zero = constant(0);
          if (!plausible(problem_, system_,
                         {sign > 0 ? at_most(variable, zero) : at_most(zero, variable)})
                   .empty())
            continue;
          for (const mpq_class& size : {mpq_class(1, 2), mpq_class(1), mpq_class(2)}) {
            const Value bound = sign * size == 1 ? unit : product(constant(sign * size), unit);
            const Value weak = sign > 0 ? at_most(variable, bound) : at_most(bound, variable);
            if (offer({strictly(weak)}) || offer({weak})) break;
          }
        }
      }
    }
  }

  Terms units_for(std::size_t place) {
    const Variable own = atoms_.variable(system_.changing[place]);
    Terms units;
    for (const Path& path : arithmetic_.paths) {
      std::vector<Polynomial> sums = path.facts;
      sums.push_back(path.values[place]);
      for (const Polynomial& sum : sums) {
        if (sum.degree_in(own) != 1) continue;
        for (const auto& term : sum) {
          if (!term.first.empty() && !divides({own}, term.first))
            add(units, atoms_.term({term.first, 1}));
        }
      }
    }
    return units;
  }

  void add_divisors() {
    for (const Value& number : observables_.numbers) {
      if (plausible(problem_, system_, {call<"INTEGERP">(number)}).empty()) continue;
      for (const Value& divisor : joined(arithmetic_.powers, observables_.numbers)) {
        if (divisor != number &&
            !plausible(problem_, system_, {call<"<">(constant(0), divisor)}).empty())
          offer({call<"EQUAL">(call<"MOD">(number, divisor), constant(0))});
      }
      const auto at = [&](const Environment& point) {
        return problem_.number(number, point).value_or(0).get_num();
      };
      const mpz_class first = at(system_.points[0]);
      mpz_class modulus = 0;
      for (const Environment& point : system_.points) modulus = gcd(modulus, at(point) - first);
      if (modulus > 1) {
        const mpz_class residue = first - modulus * floor_of(mpq_class(first) / modulus);
        offer({call<"EQUAL">(call<"MOD">(number, constant(modulus)), constant(residue))});
      }
    }
  }

  Problem& problem_;
  const System& system_;
  const Observables& observables_;
  Arithmetic& arithmetic_;
  Atoms& atoms_;
  Terms found_;
};

}  // namespace

Terms guess_for_algorithm(Problem& problem, const System& system, const Observables& observables,
                          Arithmetic& arithmetic) {
  return Candidates(problem, system, observables, arithmetic).all();
}

}  // namespace smtlink::induction
