// The state of any recursion is its arguments and its result. A variable stands for the result of
// each call, and a step leads from the inner calls to the outer one.
#include "induction/systems/system.h"
#include "induction/terms/atoms.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kSampledResults = 200;

class Results {
 public:
  Results(Problem& problem, Terms calls)
      : problem_(problem), unfolder_(problem.unfolder), taken_(problem.variables) {
    system_.calls = std::move(calls);
    add_all(taken_, variables_of(system_.calls));
  }

  std::optional<System> build(const Value& claim) && {
    if (claim.is_nil()) generalise();
    add_companions(claim.is_nil());
    const Value principal = system_.calls[0];
    const Scheme scheme = scheme_of(unfolder_, {principal});
    system_.changing = changing_variables(problem_.world, scheme);
    if (system_.changing.empty() || problem_.points().empty()) return std::nullopt;
    problem_.note_roles(principal);
    choose_context(scheme, claim.is_nil() ? system_.calls : joined(system_.calls, {claim}));
    for (const Value& each : system_.calls) {
      system_.meaning.emplace_back(fresh_variable(Value::symbol("RESULT"), "-", taken_), each);
      names_.emplace_back(each, system_.meaning.back().first);
      system_.changing.push_back(system_.meaning.back().first);
    }
    for (const Branch& branch : scheme.branches) add_step(scheme, branch);
    if (!claim.is_nil()) {
      system_.exits.push_back({replaced(problem_.hypotheses, names_), replaced(claim, names_)});
      system_.guesses = conjuncts(unfolder_.simplified(system_.exits[0].claim));
    }
    const Terms variables = variables_of(joined(system_.calls, system_.context));
    system_.atoms = subterms(problem_.goal(), [&](const Value& part) {
      return part.car() == sym<"EXPT">() && !term::is_quoted(part[2]) && is_about(part, variables);
    });
    add_powers();
    sample(claim.is_nil() ? variables : joined(variables, variables_of({claim})));
    return system_.points.empty() ? std::nullopt : std::optional(std::move(system_));
  }

 private:
  // Each argument that is not a variable of its own becomes one, unless it is a constant that
  // stays.
  void generalise() {
    const Value original = system_.calls[0];
    const Terms& formals = problem_.world.function(original.car()).formals;
    const Terms moving = changing_variables(
        problem_.world, scheme_of(unfolder_, {Value::cons(original.car(), Value::list(formals))}));
    Terms arguments;
    for (const Value& argument : original.cdr().items()) {
      const Value& formal = formals[arguments.size()];
      const bool stays = term::is_variable(argument)
                             ? !contains(arguments, argument)
                             : variables_of({argument}).empty() && !contains(moving, formal);
      arguments.push_back(stays ? argument : fresh_variable(formal, "-ANY", taken_));
      if (!stays) origins_.emplace_back(arguments.back(), argument);
    }
    system_.calls = {Value::cons(original.car(), Value::list(arguments))};
  }

  // The other functions of a mutual recursion, and for one of second order the previous value.
  void add_companions(bool alone) {
    const Value principal = system_.calls[0];
    const building::Function& function = problem_.world.function(principal.car());
    for (const Value& other : function.clique) {
      if (problem_.world.function(other).formals == function.formals)
        add(system_.calls, Value::cons(other, principal.cdr()));
    }
    const Terms inner =
        unfolder_.inner_calls(principal.car(), unfolder_.simplified(unfolder_.body(principal)));
    for (const Value& counter : unfolder_.measured(principal)) {
      const auto back = [&](int steps) {
        return replaced(principal, {{counter, plus(-steps, counter)}});
      };
      second_order_ = !alone && contains(inner, back(1)) && contains(inner, back(2));
      if (second_order_) add(system_.calls, back(1));
    }
  }

  // The hypotheses that hold of the inner calls too, and the types that the arguments are seen to
  // have.
  void choose_context(const Scheme& scheme, const Terms& subjects) {
    const Terms variables = variables_of(subjects);
    Terms& context = system_.context;
    context =
        selected(conjuncts(unfolder_.simplified(conjunction(problem_.hypotheses))),
                 [&](const Value& hypothesis) {
                   return is_about(hypothesis, variables) && !mentions(hypothesis, system_.calls);
                 });
    for (const auto& [variable, origin] : origins_) {
      for (const Value& test :
           {call<"INTEGERP">(variable), term::is_real(variable), at_most(constant(0), variable)}) {
        const bool counts = contains(problem_.roles.counters, variable);
        if (test.car() != term::real_recogniser() && !counts) continue;
        if (always(replaced(test, origins_))) add(context, test);
      }
    }
    for (const Value& counter : problem_.roles.counters) {
      const Value sign = at_most(constant(0), counter);
      if (contains(context, call<"INTEGERP">(counter)) && always(replaced(sign, origins_)))
        add(context, sign);
    }
    for (std::size_t size = 0; std::exchange(size, context.size()) != context.size();) {
      context = selected(context,
                         [&](const Value& hypothesis) { return is_inherited(scheme, hypothesis); });
    }
  }

  bool always(const Value& term) {
    return std::ranges::all_of(
        problem_.points(), [&](const Environment& point) { return problem_.holds(term, point); });
  }

  bool is_inherited(const Scheme& scheme, const Value& hypothesis) {
    if (!mentions(hypothesis, system_.changing)) return true;
    return std::ranges::all_of(scheme.branches, [&](const Branch& branch) {
      return std::ranges::all_of(
          descents(problem_.world, scheme, branch), [&](const Substitution& descent) {
            return problem_.prover
                .decide(joined(system_.context, branch.conditions()), replaced(hypothesis, descent))
                .proved();
          });
    });
  }

  // In a base case, the counter is known.
  Substitution pinned(const Branch& branch) {
    Substitution values;
    for (const Value& condition :
         conjuncts(unfolder_.simplified(conjunction(branch.conditions())))) {
      const Value& variable = condition[1];
      if (!term::is_variable(variable)) continue;
      if (condition.car() == sym<"EQUAL">() && term::is_quoted(condition[2]))
        values.emplace_back(variable, condition[2]);
      if (condition.car() == sym<"ZP">() && contains(system_.context, call<"INTEGERP">(variable)) &&
          contains(system_.context, at_most(constant(0), variable))) {
        values.emplace_back(variable, constant(0));
      }
    }
    return values;
  }

  void add_step(const Scheme& scheme, const Branch& branch) {
    Step step{joined(branch.conditions(), system_.context), {}, {}};
    Substitution inner;
    for (Substitution descent : descents(problem_.world, scheme, branch)) {
      const Substitution arguments = descent;
      for (const auto& [result, each] : system_.meaning) {
        const Value smaller = unfolder_.simplified(replaced(each, arguments));
        if (lookup(inner, smaller) == nullptr)
          inner.emplace_back(smaller, fresh_variable(result, "-", taken_));
        descent.emplace_back(result, *lookup(inner, smaller));
      }
      step.before.push_back(descent);
      // With the previous value in the state, one step back has both.
      if (second_order_) break;
    }
    Substitution decided = pinned(branch);
    for (const auto& [test, holds] : branch.tests) decided.emplace_back(test, truth(holds));
    for (const auto& [result, each] : system_.meaning) {
      Value value = unfolder_.simplified(each);
      if (lookup(inner, value) == nullptr)
        value = unfolder_.simplified(replaced(unfolder_.body(each), decided));
      step.after.emplace_back(result, replaced(value, inner));
    }
    system_.steps.push_back(std::move(step));
  }

  // If each step multiplies something by the same factor, a closed form has its power.
  void add_powers() {
    const Terms counters = selected(system_.changing, [&](const Value& each) {
      return contains(problem_.roles.counters, each);
    });
    Atoms atoms;
    const auto add_factor = [&](const Value& value, const Value& part) {
      const std::vector<Polynomial> factors =
          atoms.polynomial(unfolder_.simplified(value)).coefficients(atoms.variable(part));
      if (factors.size() != 2 || counters.size() != 1) return;
      const Value factor = atoms.term(factors[1]);
      if (factor != constant(1) && is_about(factor, problem_.variables) &&
          !mentions(factor, system_.changing)) {
        add(system_.atoms, call<"EXPT">(factor, counters[0]));
      }
    };
    for (const Step& step : system_.steps) {
      for (const auto& [variable, inner] :
           step.before.size() == 1 ? step.before[0] : Substitution()) {
        const Value* outer = lookup(step.after, variable);
        add_factor(outer != nullptr ? *outer : inner, outer != nullptr ? inner : variable);
      }
    }
  }

  void sample(const Terms& variables) {
    model::Sampler sampler = sampler_of(problem_.world, system_.context);
    const Changes changes(sampler, problem_.roles);
    for (const Environment& point : problem_.points()) {
      Environment start;
      for (const Value& variable : variables) {
        start.emplace_back(
            variable,
            problem_.value(lookup_or(origins_, variable, variable), point).value_or(Value()));
      }
      if (!sampler.admits(start)) continue;
      for (Environment& state : sampler.walk(start, changes, kSampledResults)) {
        const std::size_t arguments = state.size();
        for (const auto& [result, each] : system_.meaning) {
          if (const auto value = problem_.value(each, state)) state.emplace_back(result, *value);
        }
        if (state.size() == arguments + system_.meaning.size())
          system_.points.push_back(std::move(state));
      }
      return;
    }
  }

  Problem& problem_;
  Unfolder& unfolder_;
  Terms taken_;
  System system_;
  Substitution origins_;  // The argument that each new variable replaced.
  Substitution names_;
  bool second_order_ = false;
};

}  // namespace

std::optional<System> results_of(Problem& problem, const Terms& calls, const Value& claim) {
  return Results(problem, calls).build(claim);
}

}  // namespace smtlink::induction
