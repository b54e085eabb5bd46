// A fact says which signs a polynomial can have, and carries its derivation. Each function here
// mirrors a rule of books/checker, so a search that reaches an absurd fact has its certificate.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "polynomials/polynomial.h"

namespace smtlink::certificate {

// A variable is a node's number, or the quotient of a node by a small modulus.
constexpr unsigned kNodeBits = 26;
constexpr unsigned kLargestModulus = 63;
constexpr Variable quotient_variable(Variable node, unsigned modulus) {
  return node | (modulus << kNodeBits);
}
constexpr unsigned modulus_of(Variable x) { return x >> kNodeBits; }
constexpr Variable node_of(Variable x) { return x & ((1U << kNodeBits) - 1); }

using Signs = unsigned;
constexpr Signs kNegative = 1;
constexpr Signs kZero = 2;
constexpr Signs kPositive = 4;
constexpr Signs kNonPositive = kNegative | kZero;
constexpr Signs kNonZero = kNegative | kPositive;
constexpr Signs kNonNegative = kZero | kPositive;
constexpr Signs kAnySign = kNegative | kZero | kPositive;

constexpr Signs signs_of(int sign) {
  if (sign == 0) return kZero;
  return sign < 0 ? kNegative : kPositive;
}
constexpr Signs complement(Signs signs) { return signs ^ kAnySign; }
Signs signs_of_sum(Signs a, Signs b);
Signs signs_of_product(Signs a, Signs b);
constexpr Signs signs_of_square(Signs a) {
  return (a & kZero) | ((a & kNonZero) != 0 ? kPositive : 0);
}

struct Derivation;
// Null stands for a search that found nothing.
using Fact = std::shared_ptr<const Derivation>;
using Facts = std::vector<Fact>;

// One end of a variable's range. GAP is about DENOMINATOR * x - NUMERATOR at the lower end and
// about its negation at the upper. An infinite end has neither.
struct End {
  Fact denominator;
  Fact gap;
};

struct Range {
  Variable variable = 0;
  std::size_t degree = 0;
  End lower;
  End upper;
};

enum class Rule : std::uint8_t {
  kWritten,
  kNode,
  kSum,
  kProduct,
  kSquare,
  kBoth,
  kRound,
  kRemainder,
  kShortfall,
  kBox,
  kSupposed,
  kDischarged,  // Its premises are the subject, the supposition and its refutation.
};

struct Derivation {
  Rule rule = Rule::kWritten;
  Polynomial polynomial;
  Signs signs = kAnySign;
  Facts premises;
  std::vector<Range> ranges;
  // The node, the quotient variable or the signs that were supposed, as the rule needs.
  std::uint32_t operand = 0;
  // The literal that must hold for a kNode, or 0.
  int literal = 0;
  // The open suppositions that this rests on, oldest first.
  std::vector<std::uint64_t> suppositions;
};

bool is_absurd(const Fact& fact);

Fact constant(const mpq_class& value);
Fact written(Polynomial polynomial);
Fact node_fact(std::uint32_t node, int literal, Polynomial polynomial, Signs signs);
Fact sum(Facts facts);
Fact product(const Fact& a, const Fact& b);
Fact scaled(const mpq_class& factor, const Fact& fact);
Fact square(const Fact& fact);
Fact both(const Fact& a, const Fact& b);
// The non-constant part of FACT must take only integer values.
Fact rounded(const Fact& fact);
// For the remainder R of a variable node: R >= 0, and MODULUS - R > 0.
Fact remainder(Variable node, unsigned modulus);
Fact shortfall(Variable node, unsigned modulus);
// SIGNS must be what the Bernstein coefficients of FACT on RANGES show.
Fact on_box(const Fact& fact, std::vector<Range> ranges, Signs signs);

using CaseRefutation = std::function<Fact(const Fact& supposed)>;
// Supposes that SUBJECT has one of SIGNS. If REFUTE succeeds, the result is SUBJECT without those
// signs, or an absurd fact if the refutation did not need the supposition.
Fact ruled_out(const Fact& subject, Signs signs, const CaseRefutation& refute);
// Refutes SUBJECT with one of SIGNS, and then with the rest.
Fact by_cases(const Fact& subject, Signs signs, const CaseRefutation& refute);

// Flips and scales FACT so that it says > 0, >= 0, = 0 or /= 0, and has content 1.
Fact normalized(const Fact& fact);
// The contradiction between two facts whose polynomials are parallel, if there is one.
Fact clash(const Fact& a, const Fact& b);

bool holds_at(const Fact& fact, const Point& point);

Facts with(Facts facts, const Fact& extra);
std::set<Variable> variables_of(const Facts& facts);
bool mentions_only(const Fact& fact, const std::set<Variable>& variables);
std::size_t degree_of(const Facts& facts);
// FACT and all that it rests on, each once.
Facts facts_under(const Fact& fact);
// The literals that FACT rests on.
std::set<int> literals_of(const Fact& fact);

}  // namespace smtlink::certificate
