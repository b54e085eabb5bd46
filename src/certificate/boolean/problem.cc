#include "certificate/boolean/problem.h"

#include <cstdlib>

#include "certificate/conjunction/linear.h"

namespace smtlink::certificate {
namespace {

using core::Op;

// These keep well within the checker's own limit on products.
constexpr std::size_t kLargestProduct = 1'000'000;
constexpr std::size_t kLargestLive = 20'000;
constexpr std::size_t kLargestDead = 100;
constexpr std::size_t kHighestDegree = 128;

// No less than the checker's poly-weight.
std::size_t weight(const Polynomial& p) {
  std::size_t total = 0;
  for (const auto& [monomial, factor] : p.terms()) {
    total += 1 + monomial.size() + bit_size(factor) / 256;
  }
  return total;
}

}  // namespace

Lemma lemma_from(const Fact& refutation) {
  Lemma lemma{{}, refutation};
  for (const int literal : literals_of(refutation)) lemma.clause.push_back(-literal);
  return lemma;
}

std::size_t arity(Op op) {
  if (op == Op::kIf) return 3;
  return op == Op::kAdd || op == Op::kMultiply || op == Op::kLess || op == Op::kEqual ? 2 : 0;
}

std::vector<bool> live_nodes(const core::Formula& formula) {
  std::vector<bool> live(formula.nodes.size());
  for (const core::Id id : formula.assertions) live[id] = true;
  for (std::size_t id = formula.nodes.size(); id-- > 0;) {
    const core::Node& node = formula.nodes[id];
    for (std::size_t i = 0; live[id] && i < arity(node.op); ++i) live[node.args.at(i)] = true;
  }
  return live;
}

std::vector<bool> integer_nodes(const core::Formula& formula) {
  std::vector<bool> result;
  for (const core::Node& node : formula.nodes) {
    const auto& [a, b, c] = node.args;
    if (node.op == Op::kAdd || node.op == Op::kMultiply) {
      result.push_back(result[a] && result[b]);
    } else if (node.op == Op::kIf) {
      result.push_back(result[b] && result[c]);
    } else {
      result.push_back(node.op == Op::kInt ||
                       (node.op == Op::kNumber && node.number.get_den() == 1));
    }
  }
  return result;
}

Problem::Problem(const Context& context, const core::Formula& formula,
                 const std::vector<bool>& states)
    : context_(context), formula_(formula), live_(live_nodes(formula)) {
  for (core::Id id = 0; id < formula.nodes.size(); ++id) {
    const core::Node& node = formula.nodes[id];
    const Op op = node.op;
    boolean_.push_back(op == Op::kIf ? boolean_[node.args[1]]
                                     : op == Op::kTrue || op == Op::kFalse || op == Op::kBool ||
                                           op == Op::kLess || op == Op::kEqual);
    std::optional<Polynomial> polynomial;
    if (op == Op::kNumber) polynomial = Polynomial(node.number);
    if (op == Op::kAdd || op == Op::kMultiply) {
      if (states.empty() || !states[id]) polynomial = expand(node);
      if (!polynomial || polynomial->degree() > kHighestDegree ||
          weight(*polynomial) > (live_[id] ? kLargestLive : kLargestDead)) {
        polynomial.reset();
        closed_.push_back(id);
      }
    }
    polynomials_.push_back(polynomial ? std::move(*polynomial) : Polynomial::variable(id));
  }
}

std::optional<Polynomial> Problem::expand(const core::Node& node) const {
  const Polynomial& a = polynomials_[node.args[0]];
  const Polynomial& b = polynomials_[node.args[1]];
  if (node.op == Op::kAdd) return a + b;
  if (weight(a) * weight(b) > kLargestProduct) return std::nullopt;
  return a * b;
}

bool Problem::is_comparison(int atom) const {
  if (atom >= node_count()) return true;
  const Op op = node(static_cast<core::Id>(atom)).op;
  return op == Op::kLess || op == Op::kEqual;
}

int Problem::define(Polynomial polynomial, Signs signs) {
  defined_.emplace_back(std::move(polynomial), signs);
  return atom_count() - 1;
}

const std::pair<Polynomial, Signs>& Problem::definition(int atom) const {
  return defined_.at(static_cast<std::size_t>(atom - node_count()));
}

Fact Problem::stated(int literal) const {
  const int atom = std::abs(literal);
  const auto id = static_cast<core::Id>(atom);
  auto [gap, signs] =
      atom >= node_count()
          ? definition(atom)
          : std::pair(polynomials_[node(id).args[1]] - polynomials_[node(id).args[0]],
                      node(id).op == Op::kLess ? kPositive : kZero);
  if (literal < 0) signs = complement(signs);
  return node_fact(id, literal, std::move(gap), signs);
}

const Fact& Problem::comparison(int literal) {
  Fact& fact = facts_[literal];
  if (!fact) fact = tightened(context_, stated(literal));
  return fact;
}

const Fact& Problem::branch(core::Id id, bool taken) {
  const int sign = taken ? 1 : -1;
  Fact& fact = facts_[sign * static_cast<int>(id)];
  if (fact) return fact;
  const auto& [test, yes, no] = node(id).args;
  Polynomial gap = polynomials_[id] - polynomials_[taken ? yes : no];
  return fact = tightened(context_,
                          node_fact(id, sign * static_cast<int>(test), std::move(gap), kZero));
}

const Fact& Problem::expansion(core::Id id) {
  const auto [place, fresh] = facts_.try_emplace(static_cast<int>(id));
  if (!fresh) return place->second;
  if (const std::optional<Polynomial> value = expand(node(id))) {
    place->second = tightened(context_, node_fact(id, 0, polynomials_[id] - *value, kZero));
  }
  return place->second;
}

}  // namespace smtlink::certificate
