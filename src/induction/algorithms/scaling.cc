#include "induction/algorithms/scaling.h"

#include "tuning/tuning.h"

namespace smtlink::induction {
namespace {

constexpr int kTests = 12;

// That multiplying some formals by FACTOR multiplies the result by it.
Value scaling_law(const Value& name, const Terms& formals, const Terms& scaled,
                  const Value& factor) {
  Terms arguments = formals;
  for (Value& argument : arguments) {
    if (contains(scaled, argument)) argument = product(factor, argument);
  }
  return call<"EQUAL">(call_of(name, arguments), product(factor, call_of(name, formals)));
}

bool seems_true(Problem& problem, const Value& law) {
  model::Sampler sampler = sampler_of(problem.world, {});
  for (int test = 0; test < kTests; ++test) {
    Environment point;
    for (const Value& variable : variables_of({law}))
      point.emplace_back(variable, Value::integer(static_cast<long>(sampler.below(kTests))));
    if (!problem.holds(law, point)) return false;
  }
  return true;
}

std::vector<building::Instance> scale(Problem& problem, const Value& multiplier, const Value& x) {
  const Terms& formals = problem.world.function(multiplier.car()).formals;
  Substitution at_one = paired(formals, replaced(multiplier.cdr().items(), {{x, constant(1)}}));
  Terms taken = formals;
  const Value factor = fresh_variable(Value::symbol("FACTOR"), "-", taken);
  const Terms own = selected(formals, [&](const Value& formal) {
    return lookup_or(paired(formals, multiplier.cdr().items()), formal, Value()) == x;
  });
  // An accumulator that starts at 0 grows with the multiplicand.
  std::vector<Terms> choices{own};
  for (const auto& [formal, argument] : at_one) {
    if (argument == constant(0)) choices.push_back(joined(own, {formal}));
  }
  Prover& prover = problem.prover;
  for (const Terms& scaled : choices) {
    const Value law = scaling_law(multiplier.car(), formals, scaled, factor);
    if (!seems_true(problem, law)) continue;
    Terms types;
    for (const Value& variable : joined(scaled, {factor}))
      types.push_back(call<"INTEGERP">(variable));
    if (!prover.prove_lemma(types, law)) return {};
    at_one.emplace_back(factor, x);
    building::Instance scaling = prover.take_newest(at_one);
    const Prover::Unrolling unrolling(prover, true);
    const Prover::Allowing patiently(prover, tuning::kPatientSubgoal * prover.allowance);
    const Terms others =
        selected(problem.hypotheses, [&](const Value& each) { return !mentions(each, {x}); });
    if (!prover.prove_corollary(others, replaced(problem.claim, {{x, constant(1)}}))) return {};
    return {std::move(scaling), prover.take_newest({})};
  }
  return {};
}

}  // namespace

std::vector<building::Instance> prove_by_scaling(Problem& problem) {
  const Terms calls = problem.unfolder.recurrences(problem.claim);
  if (calls.size() != 1 || problem.claim.car() != sym<"EQUAL">()) return {};
  for (const Value& x : selected(calls[0].cdr().items(), term::is_variable)) {
    if (auto instances = scale(problem, calls[0], x); !instances.empty()) return instances;
  }
  return {};
}

}  // namespace smtlink::induction
