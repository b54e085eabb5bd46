#include "termination/transitions.h"

#include "induction/problem.h"
#include "model/values/generator.h"

namespace smtlink::termination {
namespace {

constexpr std::size_t kPointsOfATransition = 40;
constexpr std::size_t kTrialsOfATransition = 600;

class Walker {
 public:
  Walker(Recursion& recursion, std::size_t from)
      : recursion_(recursion), from_(from), taken_(recursion.definitions[from].formals) {}

  void walk(const Value& term, const Terms& conditions, bool is_in_argument, bool is_ruled) {
    if (!is_call(term)) return;
    if (term.car() == sym<"IF">()) {
      walk(term[1], conditions, is_in_argument, is_ruled);
      for (const bool holds : {true, false}) {
        const Terms more = conjuncts(holds ? term[1] : negation(term[1]));
        if (!holds || term[1] != term[2])
          walk(term[holds ? 2 : 3], joined(conditions, more), is_in_argument,
               is_ruled && !is_in_argument);
      }
      return;
    }
    if (!has_call(term)) return;
    for (const Value& argument : term.cdr().items()) walk(argument, conditions, true, is_ruled);
    const auto callee = std::ranges::find(recursion_.definitions, term.car(), &Definition::name);
    if (callee == recursion_.definitions.end()) return;
    Transition transition{from_, static_cast<std::size_t>(callee - recursion_.definitions.begin()),
                          conditions, term.cdr().items()};
    for (Terms* terms : {&transition.conditions, &transition.arguments}) {
      for (Value& each : *terms) each = without_calls(each);
    }
    recursion_.needs_all_rulers = recursion_.needs_all_rulers || !is_ruled;
    const auto is_same = [&](const Transition& other) {
      return other.from == from_ && other.to == transition.to &&
             other.conditions == transition.conditions && other.arguments == transition.arguments;
    };
    if (std::ranges::none_of(recursion_.transitions, is_same))
      recursion_.transitions.push_back(std::move(transition));
  }

 private:
  [[nodiscard]] bool is_recursive_call(const Value& term) const {
    return is_call(term) &&
           std::ranges::count(recursion_.definitions, term.car(), &Definition::name) > 0;
  }

  [[nodiscard]] bool has_call(const Value& term) const {
    return !subterms(term, [&](const Value& part) { return is_recursive_call(part); }).empty();
  }

  Value without_calls(const Value& term) {
    return rewritten(term, [&](const Value& each) {
      if (!is_recursive_call(each)) return each;
      if (lookup(results_, each) == nullptr)
        results_.emplace_back(each, fresh_variable(sym<"RESULT">(), "-", taken_));
      return *lookup(results_, each);
    });
  }

  Recursion& recursion_;
  std::size_t from_;
  Terms taken_;
  Substitution results_;
};

}  // namespace

Recursion::Recursion(const Value& bodies) {
  for (const Value& entry : bodies.items()) definitions.push_back({entry[0], entry[1].items()});
  for (std::size_t i = 0; i < definitions.size(); ++i)
    Walker(*this, i).walk(flat(bodies[i][2]), {}, false, true);
}

Terms Recursion::variables_in(const Transition& transition) const {
  return joined(definitions[transition.from].formals,
                variables_of(joined(transition.conditions, transition.arguments)));
}

Value Recursion::after(const Transition& transition, const Value& term) const {
  return replaced(term, paired(definitions[transition.to].formals, transition.arguments));
}

void Recursion::sample(building::World& world, Prover& prover) {
  for (Transition& transition : transitions) {
    const Terms variables = variables_in(transition);
    model::Sampler sampler = sampler_of(world, transition.conditions);
    model::Generator generator(world, sampler, variables, transition.arguments);
    Points& points = transition.points;
    for (std::size_t trial = 0;
         trial < kTrialsOfATransition && points.size() < kPointsOfATransition; ++trial) {
      if (trial == kTrialsOfATransition / 3 && points.empty()) {
        const Answer answer = prover.decide(transition.conditions, truth(false));
        if (!answer.refuted()) break;
        points.push_back(completed(answer.counterexample, variables));
      }
      // Large values keep a measure from resting on an offset that only small ones allow.
      const int size = trial % 4 == 3 ? 40 : 4;
      Environment point = points.empty() || trial % 2 == 0
                              ? generator.point(size)
                              : generator.changed(points[sampler.below(points.size())], size);
      for (auto& [variable, value] : point) {
        if (trial % 5 == 4 && value.is_rational() && sampler.below(2) == 0)
          value = Value::number(value.real() * 1000);
      }
      if (std::ranges::count(points, point) == 0 && sampler.admits(point))
        points.push_back(std::move(point));
    }
  }
}

}  // namespace smtlink::termination
