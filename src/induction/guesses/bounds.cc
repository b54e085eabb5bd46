// A table of bounds on linear forms, for each mode. It starts as the hull of the sampled states.
// Each step that leaves it is made as bad as a short climb can make it, and then widens the table.
#include <cmath>

#include "induction/guesses/guesses.h"
#include "induction/guesses/window.h"
#include "induction/systems/houdini.h"
#include "induction/terms/atoms.h"
#include "tuning/tuning.h"

namespace smtlink::induction {
namespace {

constexpr int kMostWidenings = 120;
constexpr int kWideningsOfABound = 14;
constexpr int kFreeJumps = 2;
constexpr double kFirstSlack = 1.0 / 100;
constexpr double kSlackGrowth = 1.5;
constexpr int kClimbingTrials = 250;
constexpr std::size_t kMostModes = 36;
constexpr std::size_t kMostPaired = 5;

class Table {
 public:
  Table(Problem& problem, const System& system, Atoms& atoms, Terms modes,
        const std::vector<Polynomial>& forms, const Terms& settled)
      : problem_(problem),
        system_(system),
        atoms_(atoms),
        modes_(std::move(modes)),
        forms_(forms),
        settled_(settled),
        rows_(modes_.size()) {
    for (const Polynomial& form : forms_) {
      terms_.push_back(atoms.term(form));
      whole_.push_back(std::ranges::all_of(form.variables(), [&](Variable x) {
        return contains(settled, call<"INTEGERP">(atoms[x])) || atoms[x].car() == sym<"LEN">();
      }));
    }
  }

  std::optional<Terms> find() {
    for (const Environment& point : system_.points) include(point);
    widen(/*first=*/true);
    for (int round = 0; round < kMostWidenings; ++round) {
      if (round % 4 == 0 && !suffices(problem_, system_, invariant(true))) return std::nullopt;
      const std::optional<bool> escaped = escape();
      if (!escaped) return std::nullopt;
      if (!*escaped)
        return suffices(problem_, system_, invariant(true))
                   ? std::optional(invariant(modes_.size() > 2))
                   : std::nullopt;
    }
    return std::nullopt;
  }

 private:
  struct Cell {
    mpq_class least;
    mpq_class greatest;
    std::optional<mpq_class> bound{};  // None once it has been given up.
    int widenings = 0;
    int jumps = 0;
  };

  std::optional<std::size_t> mode_of(const Environment& state) {
    for (std::size_t mode = 0; mode < modes_.size(); ++mode) {
      if (problem_.holds(modes_[mode], state)) return mode;
    }
    return std::nullopt;
  }

  void include(const Environment& state) {
    const auto mode = mode_of(state);
    for (std::size_t i = 0; mode && i < terms_.size(); ++i) {
      const mpq_class value = problem_.number(terms_[i], state).value_or(0);
      if (rows_[*mode].size() == i) rows_[*mode].push_back({value, value, value - 1});
      Cell& cell = rows_[*mode][i];
      cell.least = std::min(cell.least, value);
      cell.greatest = std::max(cell.greatest, value);
    }
  }

  // A constant of the goal is the likeliest bound, and then a simple fraction.
  [[nodiscard]] mpq_class rounded_up(const Cell& cell, bool whole) const {
    const mpq_class& value = cell.greatest;
    if (whole && cell.widenings < 3) return value;
    const mpq_class spread =
        value == cell.least ? mpq_class(abs(value)) : mpq_class(value - cell.least);
    const mpq_class slack =
        spread * mpq_class(kFirstSlack * std::pow(whole ? 2 : kSlackGrowth, cell.widenings));
    std::optional<mpq_class> best;
    for (const mpq_class& size : problem_.roles.constants) {
      for (const mpq_class& known : {mpq_class(size), mpq_class(-size)}) {
        if (value <= known && known <= value + (whole ? 50 : 2) * slack &&
            known < best.value_or(known + 1))
          best = known;
      }
    }
    if (best) return *best;
    if (whole) return floor_of(value + slack);
    const mpq_class simplest = simplest_between(value, value + slack);
    return simplest == value || cell.widenings == 0
               ? simplest
               : simplest_between(value + slack / 2, value + slack);
  }

  void widen(bool first) {
    for (std::vector<Cell>& row : rows_) {
      for (std::size_t i = 0; i < row.size(); ++i) {
        Cell& cell = row[i];
        if (!cell.bound || (!first && cell.greatest <= *cell.bound)) continue;
        // A long jump is news, and not the creeping that more slack would cure.
        const bool jumped = 4 * (cell.greatest - *cell.bound) > cell.greatest - cell.least;
        if (!first && jumped && ++cell.jumps <= kFreeJumps) --cell.widenings;
        cell.bound = rounded_up(cell, whole_[i]);
        if (++cell.widenings > kWideningsOfABound) cell.bound.reset();
      }
    }
  }

  // Each mode has one term if GROUPED, and otherwise one for each bound.
  [[nodiscard]] Terms invariant(bool grouped) const {
    Terms all = settled_;
    for (std::size_t mode = 0; mode < modes_.size(); ++mode) {
      Terms bounds;
      for (std::size_t i = 0; i < rows_[mode].size(); ++i) {
        const auto& bound = rows_[mode][i].bound;
        if (bound && !is_pinned(mode, i))
          bounds.push_back(atoms_.inequality(Polynomial(*bound) - forms_[i]));
      }
      if (rows_[mode].empty()) all.push_back(negation(modes_[mode]));
      if (grouped && !bounds.empty()) bounds = {conjunction(bounds)};
      for (const Value& bound : bounds) all.push_back(implication(conjuncts(modes_[mode]), bound));
    }
    return all;
  }

  Environment successor(const Step& step, const Environment& point) {
    Environment next = point;
    for (const auto& [variable, term] : step.after)
      assign(next, variable, problem_.value(term, point).value_or(Value()));
    return next;
  }

  // Widens the table for the worst steps near POINT. Returns where the last of those leads.
  std::optional<Environment> include_worst(const Step& step, const Environment& point,
                                           bool leaves) {
    const auto mode = mode_of(successor(step, point));
    if (!mode) return std::nullopt;
    const Terms before = invariant(true);
    include(successor(step, point));
    Roles roles = problem_.roles;
    if (const auto from = mode_of(point)) {
      for (const Cell& cell : rows_[*from])
        roles.constants.insert(roles.constants.end(), 2, abs(cell.bound.value_or(0)));
    }
    model::Sampler sampler = sampler_of(problem_.world, premises(system_, step, before));
    const Changes changes(sampler, roles, /*size=*/2);
    std::optional<Environment> worst;
    for (std::size_t i = 0; i < terms_.size(); ++i) {
      const Cell& cell = rows_[*mode][i];
      if (!cell.bound || is_pinned(*mode, i) || (leaves && cell.greatest <= *cell.bound)) continue;
      const auto height = [&](const Environment& trial) -> std::optional<double> {
        const Environment state = successor(step, trial);
        if (!problem_.holds(modes_[*mode], state)) return std::nullopt;
        return problem_.number(terms_[i], state).value_or(0).get_d();
      };
      const Environment state =
          successor(step, sampler.climb(point, changes, height, kClimbingTrials, HUGE_VAL));
      include(state);
      if (cell.greatest > *cell.bound) worst = state;
    }
    widen(/*first=*/false);
    return worst;
  }

  // A wider bound in one mode usually breaks the next, and that is cheaper to find with no solver.
  void follow(std::optional<Environment> state) {
    for (std::size_t hop = 0; state && system_.meaning.empty() && hop < kMostModes; ++hop) {
      problem_.prover.check_budget();
      const auto step = std::ranges::find_if(system_.steps, [&](const Step& each) {
        return !each.before.empty() &&
               problem_.holds(conjunction(premises(system_, each, settled_)), *state);
      });
      if (step == system_.steps.end()) return;
      state = include_worst(*step, *state, /*leaves=*/false);
    }
  }

  // Whether the mode itself gives the form's value.
  [[nodiscard]] bool is_pinned(std::size_t mode, std::size_t form) const {
    return forms_[form].size() == 1 &&
           std::ranges::any_of(conjuncts(modes_[mode]), [&](const Value& test) {
             return test.car() == sym<"EQUAL">() && test[1] == atoms_[forms_[form].leading()[0]];
           });
  }

  // Whether some step left the table. Nothing if the solver could not say.
  std::optional<bool> escape() {
    const Prover::Allowing patiently(problem_.prover,
                                     tuning::kPatientSubgoal * problem_.prover.allowance);
    const Terms now = invariant(true);
    const Terms own(now.begin() + static_cast<long>(settled_.size()), now.end());
    for (const Step& step : system_.steps) {
      const Terms given = premises(system_, step, now);
      const Answer answer = problem_.prover.decide(given, replaced(conjunction(own), step.after));
      if (answer.proved()) continue;
      if (!answer.refuted()) return std::nullopt;
      const Environment point =
          completed(answer.counterexample, variables_of(joined(terms_, modes_)));
      follow(include_worst(step, point, /*leaves=*/true));
      return invariant(true) == now ? std::nullopt : std::optional(true);
    }
    return false;
  }

  Problem& problem_;
  const System& system_;
  const Atoms& atoms_;
  Terms modes_;
  const std::vector<Polynomial>& forms_;
  const Terms& settled_;
  Terms terms_;                          // Of the forms.
  std::vector<bool> whole_;              // Whether each is an integer.
  std::vector<std::vector<Cell>> rows_;  // By mode, and empty for one that is never reached.
};

Terms crossed(const Terms& modes, const Terms& cases) {
  Terms all;
  for (const Value& mode : modes) {
    for (const Value& each : cases)
      all.push_back(conjunction(joined(conjuncts(mode), conjuncts(each))));
  }
  return all.size() <= kMostModes ? all : modes;
}

// The comparisons that the system makes of its state.
Terms guards_of(Problem& problem, const System& system, const Terms& state, Atoms& atoms) {
  Terms texts = system.step_terms();
  for (const Exit& exit : system.exits) texts.push_back(exit.claim);
  return subterms(problem.unfolder.simplified(conjunction(texts)), [&](const Value& part) {
    if (part.car() != sym<"<">() || !mentions(part, system.changing)) return false;
    const Polynomial p = atoms.polynomial(minus(part[1], part[2]));
    return p.degree() == 1 && std::ranges::all_of(p.variables(), [&](Variable x) {
             return contains(state, atoms[x]);
           });
  });
}

}  // namespace

std::optional<Terms> find_bounds(Problem& problem, const System& system,
                                 const Observables& observables, const Terms& settled) {
  Atoms atoms;
  const auto is_used = [&](const Value& term) {
    return mentions(conjunction(joined(system.calls, {system.claim})), variables_of({term}));
  };
  const Terms parameters = selected(observables.fixed, is_used);
  const Terms guards =
      guards_of(problem, system,
                joined(joined(observables.numbers, observables.counters), parameters), atoms);
  std::vector<Polynomial> forms;
  // The range of an integer is usually known by now, and creeping up on it takes many rounds.
  const auto is_range = [&](const Polynomial& form) {
    return contains(settled, call<"INTEGERP">(atoms[form.leading()[0]])) &&
           std::ranges::any_of(
               settled,
               [&](const Value& fact) {
                 return atoms.polynomial(slack_of(fact).value_or(constant(0))).without_constant() ==
                        -form;
               }) &&
           observables.numbers.size() > 1;
  };
  const auto add_form = [&](const Value& term) {
    const Polynomial p = atoms.polynomial(term).without_constant();
    if (p.is_zero()) return;
    for (const Polynomial& form : {(1 / p.content()) * p, (-1 / p.content()) * p}) {
      if (std::ranges::find(forms, form) == forms.end() && !is_range(form)) forms.push_back(form);
    }
  };
  std::ranges::for_each(observables.numbers, add_form);
  for (const Value& guard : guards) add_form(minus(guard[1], guard[2]));

  Terms flagged{truth(true)};
  for (const Value& flag : observables.flags) flagged = crossed(flagged, {flag, negation(flag)});
  std::vector<Terms> partitions{flagged};
  std::vector<Terms> fine;  // These take long to fail, and so come last.
  for (const Value& term : observables.numbers) {
    if (!contains(settled, call<"INTEGERP">(term))) continue;
    const std::size_t count = kMostModes / flagged.size();
    for (const Terms& cases : cases_by_window(problem, system, term, settled, count))
      (2 * cases.size() > kMostModes ? fine : partitions).push_back(crossed(flagged, cases));
  }
  for (const Value& guard : guards)
    partitions.push_back(crossed(flagged, {guard, negation(guard)}));
  partitions.insert(partitions.end(), fine.begin(), fine.end());

  // The claim's own side is often enough.
  std::vector<Polynomial> claimed;
  for (const Exit& exit : system.exits) {
    const Polynomial slack =
        atoms.polynomial(slack_of(exit.claim).value_or(constant(0))).without_constant();
    if (slack.degree() == 1 && std::ranges::count(forms, (-1 / slack.content()) * slack) > 0)
      claimed.push_back((-1 / slack.content()) * slack);
  }
  for (const Terms& modes : claimed.empty() ? std::vector<Terms>() : partitions) {
    if (auto found = Table(problem, system, atoms, modes, claimed, settled).find()) return found;
  }
  for (const bool paired : {false, true}) {
    const Terms partners = joined(joined(observables.numbers, parameters), observables.counters);
    if (paired && (partners.size() < 2 || partners.size() > kMostPaired)) break;
    for (const Value& a : paired ? observables.numbers : Terms()) {
      for (const Value& b : partners) {
        add_form(minus(a, b));
        if (a != b) add_form(call<"BINARY-+">(a, b));
      }
    }
    for (const Terms& modes : forms.empty() ? std::vector<Terms>() : partitions) {
      if (auto found = Table(problem, system, atoms, modes, forms, settled).find()) return found;
    }
  }
  return std::nullopt;
}

}  // namespace smtlink::induction
