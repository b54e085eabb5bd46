#include "building/laurent.h"

#include <algorithm>

namespace smtlink::building {

using term::sym;

namespace {

// A node that multiplies out to more than this stays an atom.
constexpr std::size_t kMostTerms = 48;
constexpr int kHighestDegree = 16;

bool is_small(const Laurent& p) {
  return p.size() <= kMostTerms && std::ranges::all_of(p, [](const auto& term) {
           return std::ranges::all_of(term.first, [](const auto& power) {
             return std::abs(power.second) <= kHighestDegree;
           });
         });
}

}  // namespace

void ExponentOrder::multiply(const Exponents& a, const Exponents& b, Exponents& result) {
  result = a;
  for (const auto& [id, exponent] : b) {
    if ((result[id] += exponent) == 0) result.erase(id);
  }
}

const Laurent& Expander::of(Id id) {
  if (const auto found = known_.find(id); found != known_.end()) return found->second;
  Laurent p = expand(id);
  return known_[id] = is_small(p) ? std::move(p) : atom_power(id, 1);
}

Laurent Expander::reciprocal_of(Id id) {
  const Laurent& p = of(id);
  if (p.is_zero()) return {};
  if (p.size() > 1) return atom_power(id, -1);
  Exponents inverse = p.begin()->first;
  for (auto& power : inverse) power.second = -power.second;
  return {inverse, 1 / p.begin()->second};
}

Laurent Expander::difference(const Call& comparison) {
  // In this order, as a choice numbers the tests that it meets.
  Laurent p = of(comparison.key.args[0]);
  p -= of(comparison.key.args[1]);
  return p;
}

Laurent Expander::expand(Id id) {
  const kernel::Node& node = builder_.node(id);
  Laurent result;
  if (builder_.has_type(id, ~kernel::kNumber)) return result;
  if (node.op == Op::kConstant && node.head.is_rational()) {
    result.add({}, node.head.real());
  } else if (node.op == Op::kAdd) {
    result = of(node.args[0]);
    result += of(node.args[1]);
  } else if (node.op == Op::kNegate) {
    result -= of(node.args[0]);
  } else if (node.op == Op::kMultiply) {
    result = of(node.args[0]) * of(node.args[1]);
  } else if (node.op == Op::kOther && node.head == sym<"UNARY-/">()) {
    result = reciprocal_of(node.args[0]);
  } else if (const auto way = node.op == Op::kIf ? choice_(node.args[0]) : std::nullopt) {
    result = of(node.args[*way ? 1 : 2]);
  } else {
    result = atom_power(id, 1);
  }
  return result;
}

Expander::Choice fixed_choice(std::vector<Id>& tests, unsigned ways, std::size_t most) {
  return [&tests, ways, most](Id test) -> std::optional<bool> {
    const auto index = static_cast<std::size_t>(std::ranges::find(tests, test) - tests.begin());
    if (index >= most) return std::nullopt;
    if (index == tests.size()) tests.push_back(test);
    return (ways >> index & 1U) == 0;
  };
}

bool is_integer(const Builder& builder, const Exponents& monomial) {
  return std::ranges::all_of(monomial, [&](const auto& power) {
    return power.second > 0 && builder.has_type(power.first, kernel::kInteger);
  });
}

Id node_of(Builder& builder, const Exponents& monomial) {
  Id result = builder.number(1);
  for (const auto& [id, exponent] : monomial) {
    const Id factor = exponent > 0 ? id : builder.apply({sym<"UNARY-/">(), {id}});
    for (int i = 0; i < std::abs(exponent); ++i) {
      result = builder.apply({sym<"BINARY-*">(), {result, factor}});
    }
  }
  return result;
}

Id node_of(Builder& builder, const Laurent& p) {
  Id result = builder.number(0);
  for (const auto& [monomial, coefficient] : p) {
    const Id factor = builder.number(coefficient);
    const Id term = builder.apply({sym<"BINARY-*">(), {factor, node_of(builder, monomial)}});
    result = builder.apply({sym<"BINARY-+">(), {result, term}});
  }
  return result;
}

}  // namespace smtlink::building
