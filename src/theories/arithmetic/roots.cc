// What sets the rationals apart from the reals: a fraction has lowest terms, and a root of a
// polynomial with integer coefficients, times the leading one, is an integer.
#include <algorithm>

#include "building/laurent.h"
#include "model/model.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using term::sym;

const std::vector<Rule>& roots_rules() {
  const auto lowest = [](std::string_view trigger) {
    return Rule{"FRACTION-IS-IN-LOWEST-TERMS",
                on(trigger),
                Use::kIfUndecided,
                nullptr,
                Effort::kLastResort,
                0};
  };
  static const std::vector<Rule> rules = {
      {"COFACTORS-ARE-INTEGERS", on("(SMTLINK::NUMERATOR-COFACTOR X)"), Use::kType},
      lowest("(NUMERATOR X)"),
      lowest("(DENOMINATOR X)"),
  };
  return rules;
}

class Roots : public Theory {
 public:
  explicit Roots(Builder& builder) : builder_(builder) {}

  void refine(const Round& round) override {
    if (round.model == nullptr || round.effort == Effort::kBasic) return;
    const Builder::From from(builder_, {term::has_reals() ? 2 : 1, 0, nullptr});
    Expander expander(builder_, [](Id) { return std::nullopt; });
    for (const Call* call : std::vector(builder_.calls_of(sym<"EQUAL">()))) {
      // In ACL2(r), a lemma gives the square of a square root.
      const int latest = term::has_reals() ? 1 : 0;
      if (call->origin.generation > latest || !round.model->relevant(call->result)) continue;
      const Laurent p = expander.difference(*call);
      if (const auto x = only_fraction(p)) state_root(*call, p, *x, *round.model);
    }
  }

 private:
  // The one atom that is no integer.
  [[nodiscard]] std::optional<Id> only_fraction(const Laurent& p) const {
    std::optional<Id> found;
    for (const auto& term : p) {
      for (const auto& [atom, times] : term.first) {
        const bool whole = builder_.has_type(atom, kernel::kInteger);
        if (times < 0 || (!whole && found.value_or(atom) != atom)) return std::nullopt;
        if (!whole) found = atom;
      }
    }
    return found;
  }

  void state_root(const Call& equation, const Laurent& p, Id x, const model::Model& model) {
    mpz_class scale = 1;
    for (const auto& term : p) scale = lcm(scale, term.second.get_den());
    std::vector<Laurent> coefficients;
    for (const auto& [monomial, coefficient] : p) {
      Exponents rest = monomial;
      const auto degree = static_cast<std::size_t>(rest[x]);
      rest.erase(x);
      coefficients.resize(std::max(coefficients.size(), degree + 1));
      coefficients[degree].add(rest, coefficient * scale);
    }
    if (coefficients.size() < 3) return;
    const Laurent leading = coefficients.back();
    const Id root = builder_.apply({sym<"BINARY-*">(), {node_of(builder_, leading), x}});
    if (model.value(root).value_or(Value()).is_integer()) return;
    Id list = builder_.constant({});
    Laurent power(1);
    for (std::size_t i = coefficients.size() - 1; i-- > 0; power = power * leading) {
      list = builder_.apply({sym<"CONS">(), {node_of(builder_, power * coefficients[i]), list}});
    }
    builder_.assume("RATIONAL-ROOT", {{"COEFFICIENTS", list}, {"X", root}}, equation.result);
  }

  Builder& builder_;
};

}  // namespace

TheoryPointer roots(const Context& context) {
  context.rules.add(roots_rules());
  return std::make_unique<Roots>(context.builder);
}

}  // namespace smtlink::theories
