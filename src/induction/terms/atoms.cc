#include "induction/terms/atoms.h"

#include "induction/terms/unfolder.h"

namespace smtlink::induction {
namespace {

constexpr int kHighestPower = 8;
constexpr std::size_t kLongestProduct = 20'000;

Polynomial positive_part(const Polynomial& p) {
  Polynomial part;
  for (const auto& [monomial, factor] : p.terms()) {
    if (factor > 0) part.add(monomial, factor);
  }
  return part;
}

}  // namespace

Variable Atoms::variable(const Value& atom) {
  add(atoms_, atom);
  return static_cast<Variable>(std::ranges::find(atoms_, atom) - atoms_.begin());
}

Polynomial Atoms::polynomial(const Value& term) {
  const Value& head = term.car();
  if (term::is_quoted(term)) return Polynomial(term[1].real());
  if (head == sym<"BINARY-+">()) return polynomial(term[1]) + polynomial(term[2]);
  if (head == sym<"UNARY--">()) return -polynomial(term[1]);
  if (head == sym<"FIX">() || head == sym<"RFIX">() || head == sym<"REALFIX">())
    return polynomial(term[1]);
  if (head == sym<"BINARY-*">()) {
    const Polynomial a = polynomial(term[1]);
    const Polynomial b = polynomial(term[2]);
    if (a.size() * b.size() > kLongestProduct) throw TooLarge();
    return a * b;
  }
  const Value& exponent = term[2][1];
  if (head == sym<"EXPT">() && term::is_quoted(term[2]) && exponent.is_integer() &&
      exponent.real() >= 0 && exponent.real() <= kHighestPower) {
    Value product = constant(1);
    for (int i = 0; i < exponent.real(); ++i) product = call<"BINARY-*">(term[1], product);
    return polynomial(product);
  }
  return Polynomial::variable(variable(term));
}

Value Atoms::term(const Polynomial& p) const {
  std::optional<Value> sum;
  for (const auto& [monomial, factor] : p.terms()) {
    std::optional<Value> product;
    for (const Variable x : monomial)
      product = product ? call<"BINARY-*">(atoms_[x], *product) : atoms_[x];
    Value part = product.value_or(constant(factor));
    if (product && factor != 1)
      part = factor == -1 ? call<"UNARY--">(part) : call<"BINARY-*">(constant(factor), part);
    sum = sum ? call<"BINARY-+">(part, *sum) : part;
  }
  return sum.value_or(constant(0));
}

Value Atoms::equation(const Polynomial& p) const {
  return call<"EQUAL">(term(positive_part(p)), term(positive_part(-p)));
}

Value Atoms::inequality(const Polynomial& p) const {
  const Polynomial rest = p.without_constant();
  if (positive_part(-rest).is_zero()) return at_most(constant(-p.constant()), term(rest));
  if (p.degree() > 1) return at_most(term(-rest), constant(p.constant()));
  return at_most(term(positive_part(-rest)), term(positive_part(rest) + Polynomial(p.constant())));
}

}  // namespace smtlink::induction
