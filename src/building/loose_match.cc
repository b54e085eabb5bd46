#include "building/loose_match.h"

#include <algorithm>

#include "building/laurent.h"
#include "building/match.h"

namespace smtlink::building {
namespace {

using term::sym;

bool is_bound(const Value& pattern, const Bindings& bindings) {
  return std::ranges::all_of(term::variables(pattern), [&](const Value& variable) {
    return kernel::lookup(bindings, variable).has_value();
  });
}

Id multiplied_out(Builder& builder, Id id) {
  if (!builder.has_type(id, kernel::kRational)) return id;
  Expander expander(builder, [](Id) { return std::nullopt; });
  const Laurent p = expander.of(id);
  return p.size() <= 4 ? node_of(builder, p) : id;
}

}  // namespace

std::optional<Bindings> solve_for(Builder& builder, const Value& pattern, Id id, Bindings bindings,
                                  bool dividing) {
  if (term::is_variable(pattern)) {
    bindings.emplace_back(pattern, multiplied_out(builder, id));
    return bindings;
  }
  const Value& function = pattern.car();
  if (!is_field_operation(function)) return std::nullopt;
  if (pattern.length() == 2)
    return solve_for(builder, pattern[1], builder.apply({function, {id}}), bindings, dividing);
  const std::size_t known = is_bound(pattern[1], bindings) ? 1 : 2;
  if (!is_bound(pattern[known], bindings)) return std::nullopt;
  const Id other = builder.build(pattern[known], bindings);
  const bool adds = function == sym<"BINARY-+">();
  if (!adds && !dividing && !builder.is_constant(other)) return std::nullopt;
  const Id inverse = builder.apply({adds ? sym<"UNARY--">() : sym<"UNARY-/">(), {other}});
  return solve_for(builder, pattern[3 - known], builder.apply({function, {inverse, id}}), bindings,
                   dividing);
}

std::vector<LooseMatch> match_loosely(Builder& builder, const std::vector<Value>& triggers,
                                      const std::function<bool(const Call&)>& usable,
                                      const std::function<bool(Id, Id)>& alike) {
  Matcher matcher(builder, Matching::kLoose, alike);
  std::vector<PartialMatch> partials(1);
  for (const Value& trigger : triggers) {
    std::vector<PartialMatch> extended;
    for (const Call* call : std::vector(builder.calls_of(trigger.car()))) {
      if (extended.size() >= Matcher::kMostLooseMatches || !usable(*call)) continue;
      for (PartialMatch each : partials) {
        if (call->origin.generation >= each.origin.generation) each.origin = call->origin;
        matcher.match_call(trigger, call->key.args, each, extended);
      }
    }
    partials = std::move(extended);
  }
  std::vector<LooseMatch> matches;
  for (auto& [bindings, origin, postponed] : partials) {
    const Builder::From from(builder, next_generation(origin));
    // Twice, since one may bind what an earlier one needs.
    for (int pass = 0; pass < 2; ++pass) {
      for (const auto& [pattern, id] : postponed) {
        if (is_bound(pattern, bindings)) continue;
        bindings = solve_for(builder, pattern, id, bindings, false).value_or(bindings);
      }
    }
    if (is_bound(Value::cons(sym<"LIST">(), Value::list(triggers)), bindings))
      matches.push_back({std::move(bindings), origin});
  }
  return matches;
}

}  // namespace smtlink::building
