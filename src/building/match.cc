#include "building/match.h"

#include "building/nodes.h"

namespace smtlink::building {

using term::sym;

bool is_field_operation(const Value& function) {
  const Op op = term::op_of(function);
  return op == Op::kAdd || op == Op::kMultiply || op == Op::kNegate || function == sym<"UNARY-/">();
}

void Matcher::match_call(const Value& pattern, const std::vector<Id>& args,
                         const PartialMatch& so_far, Partials& found) {
  Partials partials;
  if (args.empty()) {
    partials.push_back(so_far);
  } else {
    match(pattern[1], args[0], so_far, partials);
  }
  for (std::size_t i = 1; i < args.size() && !partials.empty(); ++i) {
    for (const PartialMatch& each : std::exchange(partials, {}))
      match(pattern[i + 1], args[i], each, partials);
  }
  if (found.empty() && !is_loose()) return found.swap(partials);
  for (PartialMatch& each : partials) {
    if (!is_loose() || found.size() < kMostLooseMatches) found.push_back(std::move(each));
  }
}

void Matcher::match(const Value& pattern, Id id, const PartialMatch& so_far, Partials& found) {
  if (term::is_variable(pattern) || term::is_quoted(pattern))
    return match_leaf(pattern, id, so_far, found);
  const Value& function = pattern.car();
  const std::size_t before = found.size();
  // A copy, as matching up to arithmetic can add to the list.
  for (const Call* call : std::vector(builder_.calls_giving(id))) {
    if (call->key.function != function) continue;
    if (!call->closed && matching_ == Matching::kNodes) continue;
    const std::vector<Id>& args = call->key.args;
    match_call(pattern, args, so_far, found);
    if (is_loose() && (function == sym<"BINARY-+">() || function == sym<"BINARY-*">()))
      match_call(pattern, {args[1], args[0]}, so_far, found);
  }
  if (found.size() > before) return;
  if (is_loose()) {
    match_likeness(pattern, id, so_far, found);
  } else if (matching_ == Matching::kArithmetic && function == sym<"BINARY-+">()) {
    match_offset(pattern, id, so_far, found);
  }
}

void Matcher::match_leaf(const Value& pattern, Id id, const PartialMatch& so_far, Partials& found) {
  if (term::is_quoted(pattern) && !is_loose()) {
    if (builder_.is_constant(id) && builder_.node(id).head == pattern[1]) found.push_back(so_far);
    return;
  }
  const auto known = term::is_quoted(pattern) ? builder_.constant(pattern[1])
                                              : kernel::lookup(so_far.bindings, pattern);
  if (known && *known != id && !(is_loose() && alike_(*known, id))) return;
  found.push_back(so_far);
  if (!known) found.back().bindings.emplace_back(pattern, id);
}

void Matcher::match_offset(const Value& pattern, Id id, const PartialMatch& so_far,
                           Partials& found) {
  for (const std::size_t side : {1, 2}) {
    const Value& offset = pattern[side];
    const Value& variable = pattern[3 - side];
    if (term::is_quoted(offset) && term::is_variable(variable)) {
      const Id rest = builder_.apply({pattern.car(), {builder_.number(-offset[1].real()), id}});
      match_leaf(variable, rest, so_far, found);
    }
  }
}

void Matcher::match_likeness(const Value& pattern, Id id, const PartialMatch& so_far,
                             Partials& found) {
  const Value& function = pattern.car();
  if (is_field_operation(function)) {
    found.push_back(so_far);
    found.back().postponed.emplace_back(pattern, id);
  } else if (const auto power = power_of_two(builder_, id, 0); power && function == sym<"EXPT">()) {
    match_call(pattern, {builder_.number(2), builder_.number(*power)}, so_far, found);
  } else {
    for (const Call* call : std::vector(builder_.calls_of(function))) {
      if (call->result != id && alike_(call->result, id))
        match_call(pattern, call->key.args, so_far, found);
    }
  }
}

std::vector<Bindings> match_arguments(Builder& builder, const Value& pattern,
                                      const std::vector<Id>& args, const Bindings& bindings,
                                      Matching matching) {
  std::vector<PartialMatch> found;
  Matcher(builder, matching).match_call(pattern, args, {bindings}, found);
  std::vector<Bindings> all;
  all.reserve(found.size());
  for (PartialMatch& each : found) all.push_back(std::move(each.bindings));
  return all;
}

}  // namespace smtlink::building
