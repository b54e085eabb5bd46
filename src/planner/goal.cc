#include "planner/goal.h"

#include <algorithm>
#include <numeric>

namespace smtlink::planner {
namespace {

// Literals that give types go first, so that the others are built knowing them.
int precedence(const model::Literal& literal) {
  if (term::is_variable(literal.term) || term::is_quoted(literal.term)) return 0;
  const std::vector<Value> args = literal.term.cdr().items();
  const auto is_leaf = [](const Value& arg) {
    return term::is_variable(arg) || term::is_quoted(arg);
  };
  if (term::is_lambda_call(literal.term)) return 4;
  const bool unary = args.size() == 1;
  if (std::ranges::all_of(args, is_leaf)) return unary ? 0 : 1;
  return unary ? 2 : 3;
}

}  // namespace

Goal::Goal(const Value& literals, const Options& options, World& world, Budget budget,
           theories::Reading reading)
    : options_(options), reading_(reading), builder_(world, budget) {
  for (const Value& literal : literals.items()) {
    const Value& term = literal.car();
    literals_.push_back({term, !literal.cdr().is_nil()});
    for (const Value& variable : term::variables(term)) builder_.variable(variable);
  }
}

void Goal::assume_goal_is_false() {
  theories_ = theories::install(builder_, options_, reading_);
  std::vector<std::size_t> order(literals_.size());
  std::iota(order.begin(), order.end(), 0);
  if (!order.empty()) {
    std::ranges::stable_sort(order.begin(), order.end() - 1, {},
                             [&](std::size_t i) { return precedence(literals_[i]); });
  }
  for (const std::size_t i : order) {
    // The hypotheses may have typed terms only after others were built on them.
    if (i + 1 == order.size()) builder_.refresh_types();
    builder_.assume_literal(i, literals_[i].term, literals_[i].truth);
  }
}

void Goal::assume_claims() {
  for (const Value& claim : options_.claims) {
    for (const Value& variable : term::variables(claim[0])) builder_.variable(variable);
    builder_.assume(builder_.world().keep(Source::claim(claim[0], claim[1])), {});
  }
  for (const auto& [source, terms] : options_.instances) {
    Bindings bindings;
    for (const Value& term : terms) {
      const Id id = builder_.build(term, builder_.kernel().goal_variables());
      bindings.emplace_back(source->variables[bindings.size()], id);
    }
    builder_.assume(*source, bindings);
  }
}

bool Goal::refine(const Round& round) {
  const std::size_t before = builder_.reasons().size();
  builder_.refine(round);
  return builder_.reasons().size() > before;
}

Query Goal::query() const {
  std::vector<Id> live;
  if (!builder_.kernel().graph().contradictory()) live = builder_.live_nodes();
  kernel::Abstraction abstraction = kernel::abstract(builder_.kernel(), live);
  return {builder_.kernel().extent(), std::move(live), std::move(abstraction)};
}

bool Goal::has_opaque_calls() const {
  return std::ranges::any_of(builder_.calls(), [&](const Call& call) {
    return call.closed && builder_.is_live(call.result) && builder_.node(call.result).opaque() &&
           call.key.function != term::sym<"UNARY-/">();
  });
}

}  // namespace smtlink::planner
