// A loop's state is its changing arguments, under new names. The goal's own variables stay as they
// were at the start, so an invariant can compare the two.
#include "induction/systems/system.h"
#include "numbers/rational.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kSampledSteps = 14;
constexpr std::size_t kLongestSampledBits = 3000;

// Whether each branch makes at most one recursive call, and some argument changes that is not
// measured.
bool carries_state(Problem& problem, const Value& call) {
  const building::Function& function = problem.world.function(call.car());
  if (function.predefined || function.clique.size() > 1) return false;
  const Scheme scheme =
      scheme_of(problem.unfolder, {Value::cons(call.car(), Value::list(function.formals))});
  return std::ranges::all_of(scheme.branches,
                             [](const Branch& branch) { return branch.inner[0].size() < 2; }) &&
         (changing_variables(problem.world, scheme).size() > 1 || function.measured.size() > 1 ||
          std::ranges::all_of(scheme.branches, [](const Branch& branch) {
            return branch.inner[0].empty() || branch.inner[0][0] == branch.values[0];
          }));
}

std::size_t bits_in(const Value& value) {
  return value.is_cons() ? std::max(bits_in(value.car()), bits_in(value.cdr()))
                         : bit_size(value.real());
}

}  // namespace

std::vector<Loop> Loop::of(Problem& problem) {
  return of(problem, problem.hypotheses, problem.claim);
}

std::vector<Loop> Loop::of(Problem& problem, const Terms& hypotheses, const Value& claim) {
  Terms calls = selected(problem.unfolder.recurrences(claim),
                         [&](const Value& each) { return carries_state(problem, each); });
  std::vector<Loop> loops;
  while (!calls.empty()) {
    const Terms measured = problem.unfolder.measured(calls[0]);
    const Terms together = selected(
        calls, [&](const Value& each) { return problem.unfolder.measured(each) == measured; });
    loops.emplace_back(problem, together, hypotheses, claim);
    std::erase_if(calls, [&](const Value& each) { return contains(together, each); });
  }
  return loops;
}

// Calls that step together share a variable where they start alike a formal of one name, or of one
// place in the measure.
void Loop::choose_variables(const Terms& calls) {
  Substitution shared;
  for (const Value& each : calls) {
    const Terms& formals = problem_->world.function(each.car()).formals;
    const Terms moving = changing_variables(
        problem_->world,
        scheme_of(problem_->unfolder, {Value::cons(each.car(), Value::list(formals))}));
    const Terms measured = problem_->world.function(each.car()).measured;
    Terms arguments = each.cdr().items();
    for (std::size_t i = 0; i < formals.size(); ++i) {
      if (!contains(moving, formals[i])) continue;
      const Value start = arguments[i];
      const auto place = std::ranges::find(measured, formals[i]);
      const Value key = Value::cons(
          place == measured.end() ? formals[i] : Value::integer(place - measured.begin()), start);
      if (lookup(shared, key) == nullptr) {
        const Value variable = fresh_variable(formals[i], "-NOW", taken_);
        shared.emplace_back(key, variable);
        start_.emplace_back(variable, start);
        formals_.emplace_back(formals[i], variable);
        system.changing.push_back(variable);
        needs_generalising =
            needs_generalising || !term::is_variable(start) || lookup(lifted_, start) != nullptr;
        if (term::is_variable(start)) lifted_.emplace_back(start, variable);
      }
      arguments[i] = *lookup(shared, key);
    }
    system.calls.push_back(Value::cons(each.car(), Value::list(arguments)));
    problem_->note_roles(system.calls.back());
  }
}

Loop::Loop(Problem& problem, const Terms& calls, const Terms& hypotheses, const Value& claim)
    : problem_(&problem), taken_(joined(problem.variables, variables_of({claim}))) {
  choose_variables(calls);
  Substitution generalised;
  for (const Value& each : calls) generalised.emplace_back(each, system.calls[generalised.size()]);
  const auto has_call = [&](const Value& hypothesis) { return mentions(hypothesis, calls); };
  system.context = selected(hypotheses, std::not_fn(has_call));
  system.claim = replaced(implication(selected(hypotheses, has_call), claim), generalised);
  for (const auto& entry : lifted_) {
    if (!mentions(system.claim, {entry.first})) system.starts.push_back(entry.first);
    const bool is_list = contains(problem.roles.lists, entry.first);
    if (!is_list && !contains(problem.roles.counters, entry.first)) continue;
    const auto size = [&](const Value& term) { return is_list ? call<"LEN">(term) : term; };
    elapsed_.emplace_back(size(entry.first), minus(size(entry.first), size(entry.second)));
  }
  system.steps.push_back({system.context, {}, start_});
  const Scheme scheme = scheme_of(problem.unfolder, system.calls);
  for (const Branch& branch : scheme.branches) add_branch(scheme, branch);
  add_guesses();
}

void Loop::add_branch(const Scheme& scheme, const Branch& branch) {
  const auto going_on = static_cast<std::size_t>(
      std::ranges::count_if(branch.inner, [](const Terms& inner) { return !inner.empty(); }));
  if (going_on != 0 && going_on != scheme.calls.size()) return;
  Substitution values;
  Substitution rests;
  bool is_tail = true;
  for (std::size_t i = 0; i < scheme.calls.size(); ++i) {
    values.emplace_back(scheme.calls[i], branch.values[i]);
    if (going_on == 0) continue;
    is_tail = is_tail && branch.inner[i][0] == branch.values[i];
    const Value rest = fresh_variable(Value::symbol("LATER"), "-", taken_);
    values.back().second = replaced(branch.values[i], {{branch.inner[i][0], rest}});
    rests.emplace_back(scheme.calls[i], rest);
  }
  if (going_on == 0) {
    system.exits.push_back({branch.conditions(), replaced(system.claim, values)});
    return;
  }
  const std::vector<Substitution> next = descents(problem_->world, scheme, branch);
  system.steps.push_back({branch.conditions(), {{}}, next.empty() ? Substitution() : next[0]});
  if (is_tail) return;
  system.exits.push_back({joined(branch.conditions(), conjuncts(replaced(system.claim, rests))),
                          replaced(system.claim, values)});
}

void Loop::add_guesses() {
  Unfolder& unfolder = problem_->unfolder;
  const Terms known = joined(problem_->variables, system.changing);
  const auto guess = [&](const Value& term) {
    for (const Value& part : conjuncts(unfolder.simplified(term))) {
      if (mentions(part, system.changing) && is_about(part, known)) add(system.guesses, part);
    }
  };
  for (const Value& hypothesis : system.context) guess(replaced(hypothesis, lifted_));
  for (const auto& [whole, used] : elapsed_) {
    if (mentions(system.claim, {whole})) guess(at_most(used[2][1], whole));
  }
  // A list that is built up is often of the kind that is read.
  for (const Value& list : problem_->roles.lists) {
    for (const auto& [variable, start] : start_) {
      if (start != truth(false)) continue;
      for (const Value& hypothesis : system.context)
        guess(replaced(hypothesis, {{list, variable}}));
    }
  }
  claim_so_far_ = system.exits.empty() ? truth(true) : replaced(system.exits[0].claim, elapsed_);
  for (const Exit& exit : system.exits) {
    guess(exit.claim);
    guess(replaced(exit.claim, elapsed_));
    add_all(system.atoms, selected(unfolder.recurrences(exit.claim), [&](const Value& each) {
              return mentions(each, system.changing) && is_about(each, known);
            }));
  }
  const Terms others = subterms(system.claim, [&](const Value& part) {
    return !mentions(part, system.calls) && !variables_of({part}).empty() &&
           (unfolder.is_recurrence(part) ||
            (part.car() == sym<"EXPT">() && !term::is_quoted(part[2])));
  });
  for (const Value& other : others) {
    add_all(system.atoms, {other, replaced(other, lifted_)});
    // A recurrence of second order is known by two of its values.
    const bool second_order = unfolder.is_recurrence(other) &&
                              unfolder.inner_calls(other.car(), unfolder.body(other)).size() > 1;
    for (const auto& [whole, used] : elapsed_) {
      if (!mentions(other, {whole})) continue;
      if (other.car() != sym<"EXPT">() || term::is_quoted(other[1]))
        add(system.atoms, replaced(other, elapsed_));
      if (second_order) add(system.atoms, replaced(other, {{whole, plus(1, used)}}));
    }
  }
}

std::vector<Environment> Loop::run(const Environment& start, std::size_t limit, Budget budget) {
  std::vector<Environment> states;
  Environment state = start;
  for (const Step* step = system.steps.data(); states.size() < limit && !budget.is_spent();) {
    Environment next = state;
    for (const auto& [variable, term] : step->after) {
      const auto value = problem_->value(term, state);
      if (!value || bits_in(*value) > kLongestSampledBits + 10 * limit) return states;
      assign(next, variable, *value);
    }
    states.push_back(state = next);
    const auto taken = std::find_if(
        system.steps.begin() + 1, system.steps.end(),
        [&](const Step& each) { return problem_->holds(conjunction(each.conditions), state); });
    if (taken == system.steps.end()) break;
    step = &*taken;
  }
  return states;
}

void Loop::sample() {
  if (!system.points.empty()) return;
  for (const Environment& start : problem_->points()) {
    std::ranges::copy(run(start, kSampledSteps, Budget::endless()),
                      std::back_inserter(system.points));
  }
  // Some long runs, for what settles slowly.
  for (std::size_t i = 0; i < problem_->points().size(); i += problem_->points().size() / 3 + 1) {
    Environment start = problem_->points()[i];
    for (auto& [variable, value] : start) {
      if (contains(problem_->roles.counters, variable))
        value = Value::number(value.real() + 4 * kSampledSteps);
    }
    if (!problem_->holds(conjunction(problem_->hypotheses), start)) continue;
    std::ranges::copy(run(start, 4 * kSampledSteps, Budget::endless()),
                      std::back_inserter(system.points));
  }
}

Terms Loop::lookaheads(int count) {
  const Terms measured = problem_->unfolder.measured(system.calls[0]);
  Terms claims;
  if (measured.size() != 1) return claims;
  Terms inputs;
  Value rest = measured[0];
  for (int steps = 1; steps <= count; ++steps) {
    inputs.push_back(call<"CAR">(std::exchange(rest, call<"CDR">(rest))));
    Value few = contains(problem_->roles.lists, measured[0]) ? truth(false) : constant(steps);
    for (std::size_t i = inputs.size(); i-- > 0 && !few[1].is_number();)
      few = call<"CONS">(inputs[i], few);
    claims.push_back(replaced(system.claim, {{measured[0], few}}));
  }
  return claims;
}

Value Loop::in_state(const Value& term) const {
  Substitution present;
  for (const auto& entry : formals_) {
    if (!mentions(term, {entry.second})) present.push_back(entry);
  }
  for (const Value& each : system.calls) {
    const Terms& formals = problem_->world.function(each.car()).formals;
    for (std::size_t i = 0; i < formals.size(); ++i) {
      if (!contains(taken_, formals[i])) present.emplace_back(formals[i], each[i + 1]);
    }
  }
  return replaced(term, present);
}

}  // namespace smtlink::induction
