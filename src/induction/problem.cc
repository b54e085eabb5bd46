#include "induction/problem.h"

#include "model/values/generator.h"

namespace smtlink::induction {
namespace {

constexpr long kFuelForAValue = 30'000;
constexpr std::size_t kStartingPoints = 60;
constexpr int kFirstPointTrials = 20;

}  // namespace

Environment completed(Environment point, const Terms& variables) {
  for (const Value& variable : variables) {
    if (lookup(point, variable) == nullptr) point.emplace_back(variable, Value());
  }
  return point;
}

Problem::Problem(const Value& literals, const building::Options& options,
                 const planner::Tools& tools)
    : world(tools.world),
      unfolder(world, options),
      prover(options, tools, unfolder),
      evaluator_(world) {
  evaluator_.remember();
  for (const Value& literal : literals.items()) {
    const Value term = unfolder.exposed(literal.car());
    hypotheses.push_back(literal.cdr().is_nil() ? negation(term) : term);
  }
  claim = negation(hypotheses.back());
  hypotheses.pop_back();
  hypotheses = conjuncts(conjunction(hypotheses));
  for (; claim.car() == sym<"IMPLIES">(); claim = Value(claim[2]))
    add_all(hypotheses, conjuncts(claim[1]));
  variables = variables_of({goal()});
  Terms texts{goal()};
  for (const Value& each : unfolder.recurrences(goal())) {
    note_roles(each);
    texts.push_back(unfolder.body(each));
  }
  roles.constants = {0, 1};
  for (const Value& found : subterms(unfolder.simplified(conjunction(texts)), term::is_quoted)) {
    const mpq_class size = abs(found[1].real());
    if (std::ranges::count(roles.constants, size) == 0) roles.constants.push_back(size);
  }
}

void Problem::note_roles(const Value& call) {
  const Scheme scheme = scheme_of(unfolder, {call});
  for (const Value& argument : unfolder.measured(call)) {
    const bool is_list = walks_list(scheme, argument);
    const bool counts = std::ranges::any_of(scheme.branches, [&](const Branch& branch) {
      return mentions(conjunction(branch.conditions()), {induction::call<"ZP">(argument)});
    });
    if (is_list || counts)
      add_all(is_list ? roles.lists : roles.counters, variables_of({argument}));
  }
}

std::optional<Value> Problem::value(const Value& term, const Environment& point) {
  return evaluator_.evaluate(term, point, kFuelForAValue + model::fuel_for_lists(point));
}

std::optional<mpq_class> Problem::number(const Value& term, const Environment& point) {
  const std::optional<Value> found = value(term, point);
  return found && found->is_rational() ? std::optional(found->real()) : std::nullopt;
}

bool Problem::holds(const Value& term, const Environment& point) {
  return !value(term, point).value_or(Value()).is_nil();
}

std::optional<Environment> Problem::first_point(model::Sampler& sampler) {
  Environment plain;
  Terms wishes;
  for (const Value& variable : variables) {
    const bool is_list = contains(roles.lists, variable);
    plain.emplace_back(variable, is_list ? Value::list({Value::integer(0)}) : Value::integer(0));
    if (is_list) wishes.push_back(call<"CONSP">(variable));
  }
  if (sampler.admits(plain)) return plain;
  model::Generator generator(world, sampler, variables);
  generator.keep_plain();
  for (int trial = 0; trial < kFirstPointTrials && !roles.lists.empty(); ++trial) {
    Environment point = generator.point(2);
    if (holds(conjunction(wishes), point) && sampler.admits(point)) return point;
  }
  Answer answer = prover.decide(joined(hypotheses, wishes), truth(false));
  if (!answer.refuted() && !wishes.empty()) answer = prover.decide(hypotheses, truth(false));
  if (!answer.refuted()) return std::nullopt;
  Environment point = completed(answer.counterexample, variables);
  for (const auto& [variable, value] : plain) {
    Environment plainer = point;
    assign(plainer, variable, value);
    if (sampler.admits(plainer)) point = plainer;
  }
  return point;
}

const std::vector<Environment>& Problem::points() {
  if (points_) return *points_;
  model::Sampler sampler = sampler_of(world, hypotheses);
  const std::optional<Environment> first = first_point(sampler);
  if (!first) return points_.emplace();
  Changes changes(sampler, roles);
  model::Generator generator(world, sampler, variables);
  // Only their shapes say how to change records and trees.
  const bool is_structured = std::ranges::any_of(*first, [&](const auto& entry) {
    return entry.second.car().is_cons() ||
           (entry.second.is_cons() && !contains(roles.lists, entry.first));
  });
  const auto change = [&](Environment point) {
    if (!is_structured || sampler.below(3) == 0) return changes(std::move(point));
    return sampler.below(8) == 0 ? generator.point(Changes::kUsualSize)
                                 : generator.changed(std::move(point), Changes::kUsualSize);
  };
  return points_.emplace(sampler.walk(*first, change, kStartingPoints));
}

}  // namespace smtlink::induction
