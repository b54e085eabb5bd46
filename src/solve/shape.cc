#include "solve/shape.h"

#include <algorithm>

namespace smtlink::solve {
namespace {

using core::Id;
using core::Op;

// Repeated squaring of a constant must not exhaust the planner's memory.
constexpr std::size_t kLargestFoldedLimbs = 1000;

bool is_small(const std::optional<mpq_class>& number) {
  return number && mpz_size(number->get_num_mpz_t()) + mpz_size(number->get_den_mpz_t()) <
                       kLargestFoldedLimbs;
}

}  // namespace

Shape::Shape(const core::Formula& formula) : formula_(formula) {
  for (const core::Node& node : formula.nodes) fold(node);
  const std::vector<bool> used = below(formula.assertions);
  for (Id id = 0; id < used.size(); ++id) {
    if (!used[id]) continue;
    const core::Node& node = formula.nodes[id];
    if (node.op == Op::kMultiply && !constants_[node.args[0]] && !constants_[node.args[1]]) {
      products_.push_back(id);
    }
    if (node.op == Op::kInt || node.op == Op::kReal) variables_.push_back(id);
    has_integers_ |= node.op == Op::kInt;
  }
}

void Shape::fold(const core::Node& node) {
  std::optional<mpq_class> value;
  bool numeric = node.op == Op::kNumber || node.op == Op::kInt || node.op == Op::kReal ||
                 node.op == Op::kAdd || node.op == Op::kMultiply;
  if (node.op == Op::kTrue || node.op == Op::kFalse) value = node.op == Op::kTrue ? 1 : 0;
  if (node.op == Op::kNumber) value = node.number;
  if (node.op >= Op::kAdd) {
    const std::optional<mpq_class>& a = constants_.at(node.args[0]);
    const std::optional<mpq_class>& b = constants_.at(node.args[1]);
    if (node.op == Op::kIf) {
      numeric = numeric_[node.args[1]];
      if (a) value = *a != 0 ? b : constants_.at(node.args[2]);
    } else if (is_small(a) && is_small(b)) {
      if (node.op == Op::kAdd) value = *a + *b;
      if (node.op == Op::kMultiply) value = *a * *b;
      if (node.op == Op::kLess) value = *a < *b ? 1 : 0;
      if (node.op == Op::kEqual) value = *a == *b ? 1 : 0;
    }
  }
  constants_.push_back(std::move(value));
  numeric_.push_back(numeric);
}

std::vector<Id> Shape::arguments(Id id) const {
  const Op op = formula_.nodes[id].op;
  const auto [a, b, c] = formula_.nodes[id].args;
  if (constants_[id] || op < Op::kAdd) return {};
  if (op != Op::kIf) return {a, b};
  if (constants_[a]) return {*constants_[a] != 0 ? b : c};
  return {a, b, c};
}

std::vector<bool> Shape::below(const std::vector<Id>& roots) const {
  std::vector<bool> reached(formula_.nodes.size());
  for (const Id id : roots) reached.at(id) = true;
  for (Id id = reached.size(); id-- > 0;) {
    if (!reached[id]) continue;
    for (const Id argument : arguments(id)) reached[argument] = true;
  }
  return reached;
}

bool Shape::has_degree_above(long limit) const {
  const std::vector<bool> reached = below(products_);
  std::vector<long> degrees(reached.size());
  for (Id id = 0; id < reached.size(); ++id) {
    if (!reached[id] || !numeric_[id] || constants_[id]) continue;
    const Op op = formula_.nodes[id].op;
    long& degree = degrees[id] = op < Op::kAdd ? 1 : 0;
    for (const Id argument : arguments(id))
      degree =
          op == Op::kMultiply ? degree + degrees[argument] : std::max(degree, degrees[argument]);
    if (degree > limit) return true;
  }
  return false;
}

std::vector<Id> Shape::integers_in_products() const {
  const std::vector<bool> reached = below(products_);
  std::vector<Id> found = variables_;
  std::erase_if(found, [&](Id id) { return !reached[id] || formula_.nodes[id].op != Op::kInt; });
  return found;
}

std::vector<Id> Shape::conditionals_in_products() const {
  const std::vector<bool> reached = below(products_);
  std::vector<Id> found;
  for (Id id = 0; id < reached.size(); ++id) {
    if (reached[id] && numeric_[id] && arguments(id).size() == 3) found.push_back(id);
  }
  return found;
}

Id Shape::first_atom(Id conditional) const {
  Id id = conditional;
  while (formula_.nodes[id].op == Op::kIf) id = arguments(id).at(0);
  return id;
}

std::vector<std::size_t> Shape::linear_assertions() const { return assertions_without(products_); }

std::vector<std::size_t> Shape::assertions_without(const std::vector<Id>& nodes) const {
  std::vector<bool> tainted(formula_.nodes.size());
  for (const Id id : nodes) tainted[id] = true;
  for (Id id = 0; id < tainted.size(); ++id) {
    for (const Id argument : arguments(id)) tainted[id] = tainted[id] || tainted[argument];
  }
  std::vector<std::size_t> positions;
  for (std::size_t i = 0; i < formula_.assertions.size(); ++i) {
    if (!tainted[formula_.assertions[i]]) positions.push_back(i);
  }
  return positions;
}

}  // namespace smtlink::solve
