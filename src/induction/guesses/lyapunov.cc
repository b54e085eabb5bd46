// An invariant W >= 0, for a polynomial W. It holds at the start, a step keeps some share of it,
// and it implies the claim. With the share fixed, that is a semidefinite program, so shares are
// tried in turn.
#include <cmath>

#include "induction/guesses/guesses.h"
#include "induction/guesses/squares_program.h"
#include "induction/systems/houdini.h"
#include "induction/terms/paths.h"
#include "tuning/tuning.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kMostCoefficients = 70;
constexpr int kMostVerifications = 4;
constexpr double kLossRatio = 0.85;
constexpr int kLosses = 56;  // Down to a loss of about 1 in 10,000.

class Lyapunov {
 public:
  Lyapunov(Problem& problem, const System& system, const Terms& settled, const Terms& modes)
      : problem_(problem), system_(system), settled_(settled), modes_(modes) {}

  std::optional<Terms> find(const Observables& observables, std::size_t degree) {
    if (!choose_state(observables) ||
        modes_.size() * count_monomials(state_.size(), degree) > kMostCoefficients)
      return std::nullopt;
    std::set<Variable> variables;
    for (const Value& term : state_) variables.insert(atoms_.variable(term));
    monomials_ = monomials_up_to(variables, degree);
    measure_scales();
    for (const auto& [conditions, slack] : claims_) add_obligations(conditions, {}, {}, slack);
    for (const Step& step : system_.steps) {
      if (step.before.size() > 1) return std::nullopt;
      add_obligations(premises(system_, step, settled_), step.before, {step.after}, constant(0));
    }
    if (unbounded_) return std::nullopt;
    int verifications = 0;
    const Budget budget = Budget::of(2 * problem_.prover.allowance);
    for (const double share : shares()) {
      problem_.prover.check_budget();
      if (budget.is_spent()) break;
      const auto coefficients = solve(mpq_class(share));
      if (!coefficients) continue;
      if (auto found = verify(*coefficients)) return found;
      if (++verifications == kMostVerifications) break;
    }
    return std::nullopt;
  }

 private:
  // The monomials after a step and before it, on one path. With no AFTER, it is about a claim.
  struct Obligation {
    std::vector<Polynomial> after;
    std::vector<Polynomial> before;
    Polynomial slack;
    std::vector<Polynomial> facts;
  };

  // Coarsely first, since a loose claim allows a wide range.
  static std::vector<double> shares() {
    std::vector<double> all;
    for (const int stride : {8, 4, 2, 1}) {
      for (int i = stride; i <= kLosses; i += stride == 8 ? 8 : 2 * stride)
        all.push_back(1 - std::pow(kLossRatio, i));
      if (stride == 8) all.push_back(1);
    }
    return all;
  }

  void add_claim(const Terms& conditions, const Value& claim) {
    for (const Value& part : conjuncts(problem_.unfolder.simplified(claim))) {
      const auto slack = slack_of(part);
      if (part.car() == sym<"IMPLIES">()) add_claim(joined(conditions, {part[1]}), part[2]);
      if (!slack || !mentions(part, system_.changing)) continue;
      const Value& bound = (*slack)[1];
      const Value& size = (*slack)[2][1];
      // Squared, a bound that is a parameter can keep up with a quadratic form.
      const auto square = [](const Value& term) { return call<"BINARY-*">(term, term); };
      claims_.emplace_back(
          conditions, size.car() == sym<"ABS">() ? minus(square(bound), square(size[1])) : *slack);
    }
  }

  // The numbers that the claim depends on, and the parameters that shift them.
  bool choose_state(const Observables& observables) {
    for (const Exit& exit : system_.exits) {
      const Terms given = premises(system_, {exit.conditions, {{}}, {}}, settled_);
      // An exit whose claim is plainly false must not be reached.
      if (problem_.unfolder.simplified(exit.claim) == truth(false) && !exit.conditions.empty()) {
        add_claim(
            selected(given, [&](const Value& each) { return each != exit.conditions.back(); }),
            negation(exit.conditions.back()));
      } else {
        add_claim(given, exit.claim);
      }
    }
    Terms texts;
    for (const auto& claim : claims_) texts.push_back(claim.second);
    Terms shifting = selected(
        observables.fixed, [&](const Value& term) { return mentions(conjunction(texts), {term}); });
    for (std::size_t known = 0; std::exchange(known, texts.size()) != texts.size();) {
      state_ = selected(observables.numbers,
                        [&](const Value& term) { return mentions(conjunction(texts), {term}); });
      for (const Step& step : system_.steps) {
        for (const Value& term : state_) {
          const Value next = problem_.unfolder.simplified(replaced(term, step.after));
          add(texts, next);
          // A result depends on its inner calls' results, which have other names.
          for (const auto& [variable, inner] :
               step.before.empty() ? Substitution() : step.before[0]) {
            if (mentions(next, {inner})) add(texts, variable);
          }
        }
      }
    }
    if (state_.empty()) return false;
    for (const Step& step : system_.steps) {
      for (const Value& term : state_) {
        const Polynomial next =
            atoms_.polynomial(problem_.unfolder.simplified(replaced(term, step.after)));
        add_all(shifting, selected(observables.fixed, [&](const Value& fixed) {
                  return !step.before.empty() && next.terms().contains({atoms_.variable(fixed)});
                }));
      }
    }
    add_all(state_, shifting);
    return true;
  }

  // Each variable is scaled to about 1, or the program is badly conditioned.
  void measure_scales() {
    for (const Value& term : state_) {
      double largest = 0;
      for (const Environment& point : system_.points) {
        largest = std::max(largest, std::abs(problem_.number(term, point).value_or(0).get_d()));
      }
      const bool usable = largest > 0 && std::isfinite(largest);
      scales_[atoms_.variable(term)] = usable ? std::exp2(std::round(std::log2(largest))) : 1;
    }
  }

  [[nodiscard]] mpq_class scale_of(const Monomial& monomial) const {
    mpq_class scale = 1;
    for (const Variable x : monomial) scale *= scales_.contains(x) ? scales_.at(x) : 1;
    return scale;
  }

  [[nodiscard]] Polynomial scaled(const Polynomial& p) const {
    Polynomial result;
    for (const auto& [monomial, factor] : p.terms())
      result.add(monomial, factor * scale_of(monomial));
    return result;
  }

  // The template's monomials, where the state has these values.
  std::vector<Polynomial> monomials_at(std::span<const Polynomial> values, std::size_t mode) {
    std::vector<Polynomial> all(mode * monomials_.size());
    for (const Monomial& monomial : monomials_) {
      Polynomial product(1 / scale_of(monomial));
      for (const Variable x : monomial) {
        product = product * scaled(values[std::ranges::find(state_, atoms_[x]) - state_.begin()]);
      }
      all.push_back(product);
    }
    return all;
  }

  void add_obligations(const Terms& conditions, const std::vector<Substitution>& before,
                       const std::vector<Substitution>& after, const Value& slack) {
    const bool has_before = !before.empty() || after.empty();
    for (std::size_t from = 0; from < (has_before ? modes_.size() : 1); ++from) {
      for (std::size_t to = 0; to < (after.empty() ? 1 : modes_.size()); ++to)
        add_obligations(conditions, before, after, slack, from, to);
    }
  }

  void add_obligations(const Terms& conditions, const std::vector<Substitution>& before,
                       const std::vector<Substitution>& after, const Value& slack, std::size_t from,
                       std::size_t to) {
    Terms values = before.empty() ? state_ : replaced(state_, before[0]);
    for (const Value& term : after.empty() ? state_ : replaced(state_, after[0]))
      values.push_back(term);
    values.push_back(slack);
    const Terms involved = variables_of(values);
    Terms bearing =
        selected(conditions, [&](const Value& each) { return mentions(each, involved); });
    if (!before.empty() || after.empty())
      bearing.push_back(before.empty() ? modes_[from] : replaced(modes_[from], before[0]));
    if (!after.empty()) bearing.push_back(replaced(modes_[to], after[0]));
    for (const Path& path : paths_through(problem_.unfolder, atoms_, bearing, values)) {
      const std::span<const Polynomial> found = path.values;
      for (const Polynomial& value : found) {
        for (const Variable x : value.variables()) {
          const auto bounds = [&](const Polynomial& fact) { return fact.degree_in(x) > 0; };
          const bool opaque = is_call(atoms_[x]) && !problem_.unfolder.is_selection(atoms_[x]) &&
                              !contains(state_, atoms_[x]);
          unbounded_ = unbounded_ || (opaque && std::ranges::none_of(path.facts, bounds));
        }
      }
      Obligation& obligation = obligations_.emplace_back();
      if (!before.empty() || after.empty())
        obligation.before = monomials_at(found.first(state_.size()), from);
      if (!after.empty())
        obligation.after = monomials_at(found.subspan(state_.size(), state_.size()), to);
      obligation.slack = scaled(found.back());
      for (const Polynomial& fact : path.facts) obligation.facts.push_back(scaled(fact));
    }
  }

  std::optional<std::vector<double>> solve(const mpq_class& share) {
    SquaresProgram program(modes_.size() * monomials_.size());
    for (const auto& [after, before, slack, facts] : obligations_) {
      std::vector<Polynomial> parts = after;
      parts.resize(modes_.size() * monomials_.size());
      for (std::size_t i = 0; i < before.size(); ++i)
        parts[i] += (after.empty() ? mpq_class(-1) : mpq_class(-share)) * before[i];
      program.require(parts, slack, facts);
    }
    return program.solve();
  }

  // With as few digits as will do.
  std::optional<Terms> verify(const std::vector<double>& coefficients) {
    const Prover::Allowing patiently(problem_.prover,
                                     tuning::kPatientSubgoal * problem_.prover.allowance);
    const double largest = std::ranges::max(coefficients, {}, [](double c) { return std::abs(c); });
    for (const double precision : {1e2, 1e3, 1e5}) {
      Terms guess;
      for (std::size_t mode = 0; mode < modes_.size(); ++mode) {
        Polynomial w;
        for (std::size_t i = 0; i < monomials_.size(); ++i) {
          const double share = coefficients[mode * monomials_.size() + i] / std::abs(largest);
          w.add(monomials_[i], mpq_class(std::round(share * precision)) / scale_of(monomials_[i]));
        }
        if (!w.is_constant())
          guess.push_back(
              implication(conjuncts(modes_[mode]), atoms_.inequality((1 / w.content()) * w)));
      }
      if (guess.size() < modes_.size()) continue;
      if (plausible(problem_, system_, guess) != guess ||
          !suffices(problem_, system_, joined(settled_, guess)))
        continue;
      Terms invariant = invariant_part(problem_, system_, settled_, guess);
      if (joined(invariant, guess) == invariant) return invariant;
    }
    return std::nullopt;
  }

  Problem& problem_;
  const System& system_;
  const Terms& settled_;
  const Terms& modes_;
  Atoms atoms_;
  std::vector<std::pair<Terms, Value>>
      claims_;  // Conditions, and a term that must not be negative.
  Terms state_;
  std::map<Variable, mpq_class> scales_;
  std::vector<Monomial> monomials_;
  std::vector<Obligation> obligations_;
  bool unbounded_ = false;  // Nothing is known of some term that is not a polynomial.
};

}  // namespace

std::optional<Terms> find_lyapunov(Problem& problem, const System& system,
                                   const Observables& observables, const Terms& settled,
                                   std::size_t degree, const Terms& modes) {
  try {
    return Lyapunov(problem, system, settled, modes).find(observables, degree);
  } catch (const TooLarge&) {
    return std::nullopt;
  }
}

std::vector<Terms> partitions_of(Problem& problem, const System& system,
                                 const Observables& observables) {
  constexpr std::size_t kMostTests = 3;
  Terms tests = observables.flags;
  add_all(tests, subterms(problem.unfolder.simplified(conjunction(system.step_terms())),
                          [&](const Value& part) {
                            return part.car() == sym<"<">() && mentions(part, observables.numbers);
                          }));
  tests.resize(std::min(tests.size(), kMostTests));
  std::vector<Terms> partitions;
  for (const Value& test : tests) partitions.push_back({test, negation(test)});
  // Flags that compare one variable with symbols are the modes of a state machine.
  const Terms& flags = observables.flags;
  if (flags.size() > 2 && std::ranges::all_of(flags, [&](const Value& flag) {
        return flag.car() == sym<"EQUAL">() && flag[1] == flags[0][1];
      })) {
    Terms modes(flags.begin(), flags.end() - 1);
    Terms none;
    for (const Value& mode : modes) none.push_back(negation(mode));
    partitions.insert(partitions.begin(), joined(modes, {conjunction(none)}));
  }
  return partitions;
}

}  // namespace smtlink::induction
