// The floor of two polynomials in one integer is usually their quotient as polynomials. Saying so
// takes the product out of the remainder, and lets Euclid's algorithm run on them.
#include "building/laurent.h"
#include "numbers/rational.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

constexpr std::size_t kMostQuotients = 12;

int degree_of(const Exponents& monomial) { return monomial.empty() ? 0 : monomial.begin()->second; }

class LongDivision : public Theory {
 public:
  explicit LongDivision(Builder& builder)
      : builder_(builder), expander_(builder, [](Id) { return std::nullopt; }) {}

  void activate(const Call& call) override {
    if (call.key.function == term::sym<"FLOOR">() && call.closed && call.origin.generation == 0 &&
        !builder_.is_constant(call.key.args[1]))
      floors_.emplace(call.result, &call);
  }

  // Inner floors have lower numbers, and so go first.
  void complete() override {
    for (const auto& [id, call] : std::exchange(floors_, {})) {
      const auto quotient = quotient_of(resolved(call->key.args[0]), resolved(call->key.args[1]));
      if (!quotient || quotients_.size() == kMostQuotients) continue;
      quotients_[id] = *quotient;
      const Builder::From from(builder_, {2, 0, nullptr});
      builder_.assume(
          "FLOOR-AT-A-VALUE",
          {{"I", call->key.args[0]}, {"J", call->key.args[1]}, {"K", node_of(builder_, *quotient)}},
          id);
    }
  }

 private:
  Laurent resolved(Id id) {
    Laurent sum;
    for (const auto& [monomial, factor] : Laurent(expander_.of(id))) {
      Laurent term(factor);
      for (const auto& [atom, times] : monomial) {
        const bool is_known = times == 1 && quotients_.contains(atom);
        term = term * (is_known ? quotients_[atom] : atom_power(atom, times));
      }
      sum += term;
    }
    return sum;
  }

  // For large values of the variable.
  [[nodiscard]] std::optional<Laurent> quotient_of(Laurent rest, const Laurent& divisor) const {
    if (divisor.is_constant() || divisor.leading_coefficient() < 0) return std::nullopt;
    const Id x = divisor.leading().begin()->first;
    const auto is_in_x = [&](const auto& term) {
      return term.first.empty() ||
             (term.first.size() == 1 && term.first.contains(x) && degree_of(term.first) > 0);
    };
    if (builder_.node(x).op != Op::kVariable || !builder_.has_type(x, kernel::kInteger) ||
        !std::ranges::all_of(rest, is_in_x) || !std::ranges::all_of(divisor, is_in_x))
      return std::nullopt;
    Laurent quotient;
    while (!rest.is_zero() && degree_of(rest.leading()) >= degree_of(divisor.leading())) {
      const int degree = degree_of(rest.leading()) - degree_of(divisor.leading());
      const mpq_class ratio = rest.leading_coefficient() / divisor.leading_coefficient();
      if (ratio.get_den() != 1 && degree > 0) return std::nullopt;
      const Laurent part =
          mpq_class(floor_of(ratio)) * (degree == 0 ? Laurent(1) : atom_power(x, degree));
      quotient += part;
      rest -= part * divisor;
      if (degree == 0) break;
    }
    return !rest.is_zero() && rest.leading_coefficient() < 0 ? quotient - Laurent(1) : quotient;
  }

  Builder& builder_;
  Expander expander_;
  std::map<Id, const Call*> floors_;
  std::map<Id, Laurent> quotients_;
};

}  // namespace

TheoryPointer long_division(const Context& context) {
  return std::make_unique<LongDivision>(context.builder);
}

}  // namespace smtlink::theories
