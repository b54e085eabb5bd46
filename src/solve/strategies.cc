#include "solve/strategies.h"

#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "wire/text.h"

namespace smtlink::solve {
namespace {

using core::Id;
using core::Op;
using std::chrono::milliseconds;

// The facts that steer nlsat grow in degree with each variable that they place.
constexpr std::size_t kOrderedVariables = 24;
constexpr int kShuffledOrders = 3;

struct Shape {
  bool nonlinear = false;
  bool integers = false;
  std::vector<Id> variables;  // The numeric ones that the assertions mention.
};

std::size_t arity(Op op) { return op == Op::kIf ? 3 : op >= Op::kAdd ? 2 : 0; }

Shape shape_of(const core::Formula& formula) {
  const std::size_t size = formula.nodes.size();
  std::vector<bool> used(size);
  for (const Id id : formula.assertions) used.at(id) = true;
  for (std::size_t id = size; id-- > 0;) {
    const core::Node& node = formula.nodes[id];
    for (std::size_t i = 0; used[id] && i < arity(node.op); ++i) used.at(node.args.at(i)) = true;
  }
  Shape shape;
  std::vector<bool> constant(size);
  for (Id id = 0; id < size; ++id) {
    if (!used[id]) continue;
    const core::Node& node = formula.nodes[id];
    const bool left = constant[node.args[0]];
    const bool right = constant[node.args[1]];
    constant[id] = node.op == Op::kNumber ||
                   ((node.op == Op::kAdd || node.op == Op::kMultiply) && left && right);
    shape.nonlinear |= node.op == Op::kMultiply && !left && !right;
    shape.integers |= node.op == Op::kInt;
    if (node.op == Op::kInt || node.op == Op::kReal) shape.variables.push_back(id);
  }
  return shape;
}

Entrant z3_entrant(std::string_view method, bool exact, std::string description, double share,
                   int delay) {
  return {Role::kRefuter,
          fmt::format("{} {}", method, exact ? "exact" : "real"),
          std::move(description),
          !exact,
          share,
          milliseconds(delay)};
}

void add_orders(std::vector<Id> order, std::vector<Entrant>& entrants) {
  std::vector<std::vector<Id>> tried;
  const auto add = [&](int delay) {
    if (order.size() < 2 || std::ranges::find(tried, order) != tried.end()) return;
    tried.push_back(order);
    Entrant entrant = z3_entrant("ordered", false, "other variable orders", 0.5, delay);
    const auto placed = static_cast<std::ptrdiff_t>(std::min(order.size(), kOrderedVariables));
    entrant.strategy += fmt::format(" {}", fmt::join(order.end() - placed, order.end(), " "));
    entrants.push_back(std::move(entrant));
  };
  add(60);
  std::ranges::reverse(order);
  add(60);
  std::mt19937 random(1);
  for (int i = 1; i <= kShuffledOrders; ++i) {
    std::ranges::shuffle(order, random);
    add(300 * i);
  }
}

}  // namespace

Entrant certifying_entrant(Clock::duration limit) {
  return {Role::kHelper,
          fmt::format("certify {}", std::chrono::duration_cast<milliseconds>(limit).count()),
          "certificate search"};
}

std::vector<Entrant> deciding_entrants(const core::Formula& formula, Clock::duration limit) {
  const Shape shape = shape_of(formula);
  std::vector<Entrant> entrants;
  Entrant certifying = certifying_entrant(limit);
  if (shape.nonlinear) {
    entrants.push_back(z3_entrant("nlsat", false, "nlsat", 2, 0));
    entrants.push_back(z3_entrant("smt", shape.integers, "linearisation", 1, 8));
    if (shape.integers) entrants.push_back(z3_entrant("default", true, "integer search", 1, 50));
    certifying.delay = milliseconds(30);
    certifying.share = 2;
    entrants.push_back(certifying);
    add_orders(shape.variables, entrants);
  } else {
    entrants.push_back(z3_entrant("smt", shape.integers, "linear arithmetic", 2, 0));
    entrants.push_back(z3_entrant("default", shape.integers, "Z3's own portfolio", 1, 100));
    if (shape.integers) entrants.push_back(z3_entrant("smt", false, "the real relaxation", 1, 15));
    certifying.delay = milliseconds(500);
    entrants.push_back(certifying);
  }
  for (Entrant& entrant : entrants) entrant.relaxed &= shape.integers;
  return entrants;
}

Entrant custom_entrant(const Value& configuration, const std::string& comments) {
  std::string strategy;
  // A bar would end the strategy in a request.
  for (const char c : wire::print(Value::list({configuration, Value::string(comments)}))) {
    strategy += c == '|' ? "%7C" : std::string(1, c);
  }
  return {Role::kRefuter, strategy, "the custom solver"};
}

std::vector<Entrant> trimming_entrants(const core::Formula& formula) {
  const Shape shape = shape_of(formula);
  std::vector<Entrant> entrants{{Role::kHelper, shape.integers ? "trim smt exact" : "trim smt real",
                                 "an unsatisfiable core"}};
  if (shape.nonlinear)
    entrants.push_back({Role::kHelper, "trim nlsat real", "an unsatisfiable core"});
  return entrants;
}

}  // namespace smtlink::solve
