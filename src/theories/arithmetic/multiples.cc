// Congruences. If the two sides of an equation differ by a multiple of a modulus, given the other
// equations, then they are equal or a whole modulus apart. Ideal membership finds the multiple, and
// what to multiply each equation by, so that linear reasoning can finish.
#include <algorithm>
#include <set>

#include "building/laurent.h"
#include "building/nodes.h"
#include "polynomials/ideal.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using kernel::kInteger;
using term::sym;

constexpr std::size_t kMostModuli = 4;
constexpr std::size_t kMostEquations = 16;
constexpr std::size_t kMostBranchings = 2;

const std::vector<Rule>& multiples_rules() {
  static const std::vector<Rule> rules = {
      {"DIVISIBILITY-BY-RESIDUE", on("(INTEGERP (BINARY-* A (UNARY-/ M)))"), Use::kIfUndecided,
       [](const Match& m) { return m.is("A", kInteger) && m.is("M", kInteger); }, Effort::kNewTerms,
       0},
      {"CONGRUENT-BASES", on("(EXPT R I) (EXPT S I) (MOD X M)"), Use::kAlways,
       [](const Match& m) { return m["R"] < m["S"] && !m.constant("I"); }, Effort::kBasic, 0},
      {"POWER-OF-A-RESIDUE", on("(EXPT (MOD R M) I)"), Use::kAlways, nullptr, Effort::kBasic, 0,
       Matching::kCalls},
  };
  return rules;
}

// No exponent is negative.
Polynomial as_polynomial(const Laurent& p) {
  Polynomial result;
  for (const auto& [exponents, factor] : p) {
    Monomial monomial;
    for (const auto& [atom, times] : exponents) monomial.insert(monomial.begin(), times, atom);
    result.add(monomial, factor);
  }
  return result;
}

Laurent as_laurent(const Polynomial& p) {
  Laurent result;
  for (const auto& [monomial, factor] : p) {
    Exponents exponents;
    for (const Variable atom : monomial) ++exponents[atom];
    result.add(exponents, factor);
  }
  return result;
}

class Multiples : public Theory {
 public:
  explicit Multiples(Builder& builder) : builder_(builder) {}

  void activate(const Call& call) override {
    if (!call.closed || call.origin.generation > 1) return;
    const bool on_integers = std::ranges::all_of(
        call.key.args, [&](Id arg) { return builder_.has_type(arg, kInteger); });
    if (!on_integers) return;
    if (call.key.function == sym<"FLOOR">() && small_integer(builder_, call.key.args[1]) != 1 &&
        (quotients_.size() < kMostModuli || quotients_.contains(call.key.args[1]))) {
      quotients_[call.key.args[1]].push_back(call.result);
    }
    if (call.key.function == sym<"EQUAL">() && equations_.size() < kMostEquations &&
        (call.origin.generation == 0 || builder_.is_true(call.result) ||
         is_residue(call.key.args[0]))) {
      equations_.push_back(&call);
    }
  }

  void complete() override {
    if (quotients_.empty() || std::exchange(seen_, equations_.size()) == equations_.size() ||
        !is_nonlinear(builder_)) {
      return;
    }
    const Builder::From from(builder_, {2, 0, nullptr});
    for (const auto& [modulus, quotients] : std::map(quotients_))
      find_exact_divisions(modulus, quotients);
    for (const auto& [modulus, quotients] : std::map(quotients_)) {
      for (const Call* equation : std::vector(equations_)) {
        if (!builder_.is_true(equation->result)) try_each_branch(equation, modulus, quotients);
      }
      // The equations may have no solution at all, unless the modulus is 1.
      Expander expander(builder_, [](Id) { return std::nullopt; });
      state_multiple(expander, Laurent(1), nullptr, modulus, quotients);
    }
  }

 private:
  [[nodiscard]] bool is_residue(Id id) const {
    return std::ranges::any_of(builder_.calls_giving(id),
                               [](const Call* call) { return call->key.function == sym<"MOD">(); });
  }

  // One that leaves nothing over gives another equation.
  void find_exact_divisions(Id modulus, const std::vector<Id>& quotients) {
    if (quotients_.size() == 1) return;
    Expander expander(builder_, [](Id) { return std::nullopt; });
    for (const Id quotient : quotients) {
      const Key key{sym<"MOD">(), builder_.node(quotient).args};
      if (builder_.kernel().find(key)) continue;
      const Id rest = builder_.apply(key);
      if (!state_multiple(expander, Laurent(expander.of(rest)), nullptr, modulus, quotients))
        continue;
      const Id exact = builder_.apply({sym<"EQUAL">(), {rest, builder_.number(0)}});
      for (const Call* call : builder_.calls_giving(exact)) {
        if (call->closed) equations_.push_back(call);
      }
    }
  }

  void try_each_branch(const Call* equation, Id modulus, const std::vector<Id>& quotients) {
    std::vector<Id> tests;
    for (unsigned ways = 0; ways >> tests.size() == 0; ++ways) {
      Expander expander(builder_, fixed_choice(tests, ways, kMostBranchings));
      state_multiple(expander, expander.difference(*equation), equation, modulus, quotients);
    }
  }

  [[nodiscard]] bool is_whole(const Laurent& p) const {
    return std::ranges::all_of(p, [&](const auto& term) {
      return is_integer(builder_, term.first) && term.second.get_den() == 1;
    });
  }

  // A constant modulus would divide everything over the rationals, so its quotients stand for it.
  bool state_multiple(Expander& expander, const Laurent& target, const Call* own, Id modulus,
                      const std::vector<Id>& quotients) {
    if (target.is_zero() || !is_whole(target) || !is_whole(expander.of(modulus))) return false;
    std::vector<Polynomial> generators;
    if (builder_.is_constant(modulus)) {
      for (const Id quotient : quotients)
        generators.push_back(as_polynomial(expander.of(quotient)));
    } else {
      generators.push_back(as_polynomial(expander.of(modulus)));
    }
    const std::size_t first = generators.size();
    std::vector<const Call*> given;
    for (const Call* equation : equations_) {
      const bool assumed =
          builder_.is_true(equation->result) ||
          (equation->origin.generation > 0 && builder_.node(equation->result).type != kernel::kNil);
      if (equation == own || !assumed || !is_whole(expander.difference(*equation))) continue;
      given.push_back(equation);
      generators.push_back(as_polynomial(expander.difference(*equation)));
    }
    const auto cofactors = cofactors_of(as_polynomial(target), generators);
    if (!cofactors) return false;
    Laurent multiple = as_laurent(cofactors->front());
    if (builder_.is_constant(modulus)) {
      multiple = target;
      for (std::size_t i = first; i < generators.size(); ++i) {
        multiple -= as_laurent((*cofactors)[i] * generators[i]);
      }
      multiple = multiple * expander.reciprocal_of(modulus);
    }
    if (!is_whole(multiple)) return false;
    for (std::size_t i = 0; i < given.size(); ++i) {
      if ((*cofactors)[first + i].is_zero()) continue;
      builder_.assume("MULTIPLE-OF-AN-EQUATION",
                      {{"A", given[i]->key.args[0]},
                       {"B", given[i]->key.args[1]},
                       {"C", node_of(builder_, as_laurent((*cofactors)[first + i]))}});
    }
    builder_.assume("MULTIPLE-IS-ZERO-OR-LARGE",
                    {{"K", node_of(builder_, multiple)}, {"M", modulus}});
    return true;
  }

  Builder& builder_;
  std::map<Id, std::vector<Id>> quotients_;  // By modulus.
  std::vector<const Call*> equations_;
  std::size_t seen_ = 0;
};

}  // namespace

TheoryPointer multiples(const Context& context) {
  context.rules.add(multiples_rules());
  return std::make_unique<Multiples>(context.builder);
}

}  // namespace smtlink::theories
