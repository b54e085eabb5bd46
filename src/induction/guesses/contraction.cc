// The paths that are affine in the state give the resting point. The form must shrink on those that
// pass through it, which is a semidefinite program for each rate.
#include "induction/guesses/contraction.h"

#include <cmath>

#include "induction/guesses/squares_program.h"
#include "induction/terms/paths.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kMostDimensions = 7;
constexpr int kRateBisections = 7;
constexpr double kDigitsOfAForm = 400;

using Map = std::map<Variable, Polynomial>;

Polynomial composed(const Polynomial& p, const Map& map) {
  Polynomial result;
  for (const auto& [monomial, factor] : p.terms()) {
    Polynomial term(factor);
    for (const Variable x : monomial)
      term = term * (map.contains(x) ? map.at(x) : Polynomial::variable(x));
    result += term;
  }
  return result;
}

Polynomial part_of(const Polynomial& p, const std::function<bool(const Monomial&)>& is_wanted) {
  Polynomial part;
  for (const auto& [monomial, factor] : p.terms()) {
    if (is_wanted(monomial)) part.add(monomial, factor);
  }
  return part;
}

class Contraction {
 public:
  Contraction(Unfolder& unfolder, const std::vector<Step>& steps, const Terms& state,
              const Terms& fixed) {
    for (const Value& term : state) state_.push_back(atoms_.variable(term));
    known_ = {state_.begin(), state_.end()};
    for (const Value& term : fixed) known_.insert(atoms_.variable(term));
    for (const Step& step : steps) {
      for (Path& path :
           paths_through(unfolder, atoms_, step.conditions, replaced(state, step.after))) {
        for (Polynomial& value : path.values)
          value = part_of(value, [&](const Monomial& m) { return is_known(m); });
        std::erase_if(path.facts, [&](const Polynomial& fact) {
          return !std::ranges::all_of(fact.terms(),
                                      [&](const auto& term) { return is_known(term.first); });
        });
        paths_.push_back(std::move(path));
      }
    }
  }

  std::optional<Value> find(const std::function<mpq_class(const Value&)>& sample,
                            const std::optional<mpq_class>& rate) {
    Point parameters;
    for (const Variable x : known_) parameters[x] = sample(atoms_[x]);
    if (!choose_rest(parameters)) return std::nullopt;
    std::optional<std::vector<double>> weights;
    if (rate) {
      weights = solve(*rate);
    } else {
      // The loss is halved in turn, and then bisected. The least rate would give a lopsided form.
      double feasible = 0.5;
      while (!solve(1 - mpq_class(feasible)) && feasible > 1e-5) feasible /= 4;
      double infeasible = std::min(1.0, 4 * feasible);
      for (int i = 0; i < kRateBisections && feasible > 1e-5; ++i) {
        const double middle = (feasible + infeasible) / 2;
        (solve(1 - mpq_class(middle)) ? feasible : infeasible) = middle;
      }
      weights = solve(1 - mpq_class(0.9 * feasible));
    }
    return weights ? form_of(*weights) : std::nullopt;
  }

 private:
  [[nodiscard]] bool is_known(const Monomial& monomial) const {
    return std::ranges::all_of(monomial, [&](Variable x) { return known_.contains(x); });
  }

  [[nodiscard]] long degree_of(const Monomial& monomial) const {
    return std::ranges::count_if(monomial, [&](Variable x) { return rest_.contains(x); });
  }

  // Each variable that the equations settle, in terms of the others and the parameters.
  [[nodiscard]] Map resting_point(const Path& path) const {
    Map rest;
    const auto vanishes = [&](const Polynomial& value) {
      return std::ranges::all_of(value.terms(), [&](const auto& term) {
        return std::ranges::find_first_of(term.first, state_) != term.first.end();
      });
    };
    for (std::size_t i = 0; i < state_.size(); ++i) {
      const Polynomial change = composed(path.values[i] - Polynomial::variable(state_[i]), rest);
      for (const Variable x : state_) {
        const std::vector<Polynomial> factors = change.coefficients(x);
        if (factors.size() != 2 || !factors[1].is_constant()) continue;
        const Polynomial solved = (-1 / factors[1].constant()) * factors[0];
        for (auto& entry : rest) entry.second = composed(entry.second, {{x, solved}});
        rest.emplace(x, solved);
        break;
      }
    }
    const bool is_varying = std::ranges::any_of(
        path.values, [](const Polynomial& value) { return value.degree() > 1; });
    if (!is_varying || !std::ranges::all_of(path.values, vanishes)) return rest;
    for (const Variable x : state_) rest[x] = Polynomial();
    return rest;
  }

  bool choose_rest(const Point& parameters) {
    const auto passes = [&](const Path& path, const Map& rest) {
      return std::ranges::all_of(path.facts, [&](const Polynomial& fact) {
        return composed(fact, rest).at(parameters) >= 0;
      });
    };
    for (const Path& path : paths_) {
      const Map rest = resting_point(path);
      if (rest.size() > rest_.size() && passes(path, rest)) rest_ = rest;
    }
    std::erase_if(paths_, [&](const Path& path) { return !passes(path, rest_); });
    std::set<Variable> moving;
    for (const auto& entry : rest_) moving.insert(entry.first);
    monomials_ = monomials_up_to(moving, 2);
    std::erase_if(monomials_, [](const Monomial& monomial) { return monomial.size() < 2; });
    return !rest_.empty() && rest_.size() <= kMostDimensions;
  }

  // From here on, a settled variable stands for its distance from rest.
  std::optional<std::vector<double>> solve(const mpq_class& rate) {
    Map shift;
    Polynomial size;
    for (const auto& [x, rest] : rest_) {
      shift[x] = Polynomial::variable(x) + rest;
      size += Polynomial::variable(x) * Polynomial::variable(x);
    }
    SquaresProgram program(monomials_.size());
    std::vector<Polynomial> parts;
    for (const Monomial& monomial : monomials_) parts.emplace_back(monomial, 1);
    program.require(parts, -size, {});
    for (const Path& path : paths_) {
      Map step;
      for (std::size_t i = 0; i < state_.size(); ++i) step[state_[i]] = path.values[i];
      Map next;
      for (const auto& [x, rest] : rest_) {
        next[x] = part_of(composed(step[x] - composed(rest, step), shift),
                          [&](const Monomial& m) { return degree_of(m) == 1; });
      }
      std::vector<Polynomial> gains;
      gains.reserve(parts.size());
      for (const Polynomial& part : parts) gains.push_back(rate * part - composed(part, next));
      std::vector<Polynomial> facts;
      for (const Polynomial& fact : path.facts) {
        const Polynomial shifted = composed(fact, shift);
        const auto has_degree = [&](long degree) {
          return std::ranges::all_of(
              shifted.terms(), [&](const auto& term) { return degree_of(term.first) == degree; });
        };
        if (has_degree(0) || has_degree(1)) facts.push_back(shifted);
      }
      program.require(gains, {}, facts);
    }
    return program.solve();
  }

  std::optional<Value> form_of(const std::vector<double>& weights) {
    double least = HUGE_VAL;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      if (monomials_[i][0] == monomials_[i][1]) least = std::min(least, weights[i]);
    }
    if (!(least > 0)) return std::nullopt;
    Polynomial form;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      const mpq_class weight(weights[i] / least);
      form.add(monomials_[i], simplest_between(weight - 1 / mpq_class(kDigitsOfAForm),
                                               weight + 1 / mpq_class(kDigitsOfAForm)));
    }
    Substitution distances;
    for (const auto& [x, rest] : rest_)
      distances.emplace_back(atoms_[x], atoms_.term(Polynomial::variable(x) - rest));
    return replaced(atoms_.term(form), distances);
  }

  Atoms atoms_;
  std::vector<Variable> state_;
  std::set<Variable> known_;
  std::vector<Path> paths_;
  Map rest_;
  std::vector<Monomial> monomials_;
};

}  // namespace

std::optional<Value> contracting_form(Unfolder& unfolder, const std::vector<Step>& steps,
                                      const Terms& state, const Terms& fixed,
                                      const std::function<mpq_class(const Value&)>& sample,
                                      const std::optional<mpq_class>& rate) {
  try {
    return Contraction(unfolder, steps, state, fixed).find(sample, rate);
  } catch (const TooLarge&) {
    return std::nullopt;
  }
}

}  // namespace smtlink::induction
