#include "termination/endless.h"

#include <fmt/format.h>

#include "induction/problem.h"
#include "model/reports/writer.h"
#include "numbers/rational.h"
#include "term/pretty.h"

namespace smtlink::termination {
namespace {

constexpr std::size_t kLongestFollowed = 40;
constexpr std::size_t kLongestFollowedNumber = 400;

// Where a nested call stands in the tests or arguments, the samples do not know its result.
bool is_exact(const Recursion& recursion, const Transition& transition) {
  return recursion.variables_in(transition).size() ==
         recursion.definitions[transition.from].formals.size();
}

std::string shown(building::World& world, const Value& call) {
  model::Writer writer(world, {});
  std::string text = "(" + term::show_value(call.car());
  for (const Value& value : call.cdr().items())
    text += " " + writer.exactly(value, term::kLongestShown).value_or("...");
  return text + ")";
}

Value call_at(const Definition& definition, const Environment& point) {
  Terms values;
  for (const Value& formal : definition.formals) values.push_back(lookup_or(point, formal, {}));
  return call_of(definition.name, values);
}

// The calls of a cycle that the point leads to, if there is one.
Terms cycle_from(const Recursion& recursion, Samples& samples, std::size_t definition,
                 Environment point) {
  Terms calls;
  while (calls.size() < kLongestFollowed) {
    const Value here = call_at(recursion.definitions[definition], point);
    if (const auto again = std::ranges::find(calls, here); again != calls.end())
      return {again, calls.end()};
    calls.push_back(here);
    const auto taken = std::ranges::find_if(recursion.transitions, [&](const Transition& each) {
      return each.from == definition && is_exact(recursion, each) &&
             samples.value(conjunction(each.conditions), point).value_or(Value()) != Value();
    });
    if (taken == recursion.transitions.end()) break;
    Terms values;
    for (const Value& argument : taken->arguments) {
      const auto value = samples.value(argument, point);
      if (!value || bit_size(value->real()) > kLongestFollowedNumber) return {};
      values.push_back(*value);
    }
    definition = taken->to;
    point = paired(recursion.definitions[definition].formals, values);
  }
  return {};
}

}  // namespace

std::vector<std::string> find_cycle(const Recursion& recursion, building::World& world,
                                    Samples& samples) {
  Terms best;
  for (const Transition& transition : recursion.transitions) {
    for (const Environment& point : transition.points) {
      const Terms cycle = cycle_from(recursion, samples, transition.from, point);
      if (!cycle.empty() &&
          (best.empty() || shown(world, cycle[0]).size() < shown(world, best[0]).size()))
        best = cycle;
    }
  }
  if (best.empty()) return {};
  std::vector<std::string> lines{
      fmt::format("{} runs for ever, since it leads back to itself:", shown(world, best[0]))};
  best.push_back(best[0]);
  for (std::size_t i = 0; i < best.size(); ++i) {
    if (i < 4 || i + 2 >= best.size()) lines.push_back("  " + shown(world, best[i]));
    if (i == 4 && i + 2 < best.size()) lines.emplace_back("  ...");
  }
  return lines;
}

std::vector<std::string> solve_for_endless_run(Recursion& recursion, building::World& world,
                                               Samples& samples, Prover& prover) {
  for (Transition& first : recursion.transitions) {
    if (!is_exact(recursion, first)) continue;
    const Terms& formals = recursion.definitions[first.from].formals;
    const auto returns = [&](const Terms& conditions, const Terms& arguments) {
      Terms all = conditions;
      for (std::size_t i = 0; i < formals.size(); ++i)
        all.push_back(call<"EQUAL">(arguments[i], formals[i]));
      const Answer answer = prover.decide(all, truth(false));
      if (answer.refuted()) first.points.push_back(completed(answer.counterexample, formals));
      return answer.refuted();
    };
    if (first.to == first.from && returns(first.conditions, first.arguments))
      return find_cycle(recursion, world, samples);
    const Substitution step = paired(recursion.definitions[first.to].formals, first.arguments);
    for (const Transition& second : recursion.transitions) {
      if (second.from == first.to && second.to == first.from && is_exact(recursion, second) &&
          returns(joined(first.conditions, replaced(second.conditions, step)),
                  replaced(second.arguments, step)))
        return find_cycle(recursion, world, samples);
    }
    if (first.to != first.from) continue;
    // The tests hold again, perhaps only where some formal has a certain sign.
    Terms restrictions{truth(true)};
    for (const Value& formal : formals)
      add_all(restrictions, {call<"<">(formal, constant(0)), at_most(formal, constant(0)),
                             at_most(constant(0), formal)});
    for (const Value& restriction : restrictions) {
      const Terms region = joined(first.conditions, conjuncts(restriction));
      const Value stays = implication(region, replaced(conjunction(region), step));
      const auto start = std::ranges::find_if(first.points, [&](const Environment& point) {
        return samples.value(restriction, point) != Value();
      });
      if (start == first.points.end() || samples.verdict(stays, first.points) != true ||
          !prover.decide({}, stays).proved())
        continue;
      return {fmt::format("{} runs for ever, since each call keeps this true:",
                          shown(world, call_at(recursion.definitions[first.from], *start))),
              "  " + term::show_term(conjunction(region))};
    }
  }
  return {};
}

}  // namespace smtlink::termination
