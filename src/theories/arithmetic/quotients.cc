// Division by a variable, and of products. Dividing the goal's comparisons through by each divisor
// makes them linear in the quotients. What is nonlinear in a quotient then needs a reason to be an
// integer: it is a power, a multiple of an integer, or a product whose residues are known.
#include <algorithm>
#include <set>

#include "building/laurent.h"
#include "building/nodes.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using kernel::kInteger;
using term::sym;

constexpr std::size_t kMostDivisors = 4;
constexpr std::size_t kMostDividedFloors = 40;
constexpr long kLargestSplitModulus = 16;

bool has_factor(const Builder& builder, Id id, Id factor, int depth) {
  const kernel::Node& node = builder.node(id);
  if (id == factor) return true;
  const bool arithmetic = node.op == Op::kAdd || node.op == Op::kMultiply || node.op == Op::kNegate;
  return arithmetic && depth > 0 && std::ranges::any_of(node.args, [&](Id arg) {
           return has_factor(builder, arg, factor, depth - 1);
         });
}

// Divide the factor that can cancel or be multiplied out, and otherwise the one that is no integer,
// so that the rest stays in sight as an integer multiple.
bool divide_left(const Match& m) {
  constexpr int kDepth = 6;
  const auto merit = [&](std::string_view name) {
    if (m.constant(name)) return 0;
    if (has_factor(m.builder, m[name], m["J"], kDepth)) return 3;
    return m.is(name, kInteger) ? 1 : 2;
  };
  return merit("A") > merit("B");
}

const std::vector<Rule>& quotients_rules() {
  const auto quotient = [](const std::string& args) {
    return on("(SMTLINK::QUOTIENT " + args + ")");
  };
  static const std::vector<Rule> rules = {
      {"QUOTIENT-IS-A-PRODUCT", quotient("I J"), Use::kRewrite,
       [](const Match& m) { return m.constant("J"); }},
      {"QUOTIENT-TO-ITSELF", quotient("J J"), Use::kRewrite},
      {"QUOTIENT-OF-ZERO", quotient("(QUOTE 0) J"), Use::kRewrite},
      {"QUOTIENT-CANCELS-RIGHT", quotient("(BINARY-* A J) J"), Use::kRewrite},
      {"QUOTIENT-CANCELS-LEFT", quotient("(BINARY-* J A) J"), Use::kRewrite},
      {"QUOTIENT-OF-SUM", quotient("(BINARY-+ A B) J"), Use::kRewrite},
      {"QUOTIENT-OF-NEGATION", quotient("(UNARY-- A) J"), Use::kRewrite},
      {"QUOTIENT-OF-IF", quotient("(IF C A B) J"), Use::kRewrite},
      {"QUOTIENT-TO-PRODUCT", quotient("I (BINARY-* A B)"), Use::kRewrite},
      {"QUOTIENT-TO-NEGATION", quotient("I (UNARY-- J)"), Use::kRewrite},
      {"QUOTIENT-OF-LEFT-FACTOR", quotient("(BINARY-* A B) J"), Use::kRewrite, divide_left},
      {"QUOTIENT-OF-RIGHT-FACTOR", quotient("(BINARY-* A B) J"), Use::kRewrite},
      {"QUOTIENT-IS-A-PRODUCT", quotient("I J"), Use::kRewrite},
  };
  return rules;
}

class Quotients : public Theory {
 public:
  explicit Quotients(Builder& builder)
      : builder_(builder), expander_(builder, [](Id) { return std::nullopt; }) {}

  void activate(const Call& call) override {
    const Value& function = call.key.function;
    if (!call.closed || call.origin.generation > 1) return;
    if (function == sym<"FLOOR">() && floors_.size() < kMostDividedFloors) floors_.push_back(&call);
    if (call.origin.generation == 0 && (function == sym<"<">() || function == sym<"EQUAL">())) {
      comparisons_.push_back(&call);
    }
  }

  void complete() override {
    if (floors_.size() == floors_seen_) return;
    const Builder::From from(builder_, {2, 0, nullptr});
    for (; floors_seen_ < floors_.size(); ++floors_seen_) examine(*floors_[floors_seen_]);
    for (const Id divisor : divisors_) {
      for (const Call* call : comparisons_) divide_through(*call, divisor);
    }
    gather_possible_integers();
    for (const Call* call : floors_) {
      for (const auto& [monomial, coefficient] : quotient_of(*call)) {
        state_multiples(monomial, coefficient);
      }
    }
  }

 private:
  Laurent quotient_of(const Call& floor) {
    return expander_.of(floor.key.args[0]) * expander_.reciprocal_of(floor.key.args[1]);
  }

  void examine(const Call& floor) {
    const Id divisor = floor.key.args[1];
    if (!builder_.is_constant(divisor)) {
      if (floor.origin.generation == 0 && divisors_.size() < kMostDivisors)
        divisors_.insert(divisor);
      for (const Id id : {floor.key.args[0], divisor, floor.result}) {
        for (const auto& [monomial, coefficient] : expander_.of(id)) {
          for (const auto& [atom, exponent] : monomial) involved_.insert(atom);
        }
      }
    }
    mpz_class denominator = 1;
    for (const auto& [monomial, coefficient] : quotient_of(floor)) {
      denominator = lcm(denominator, coefficient.get_den());
      state_power(monomial, coefficient);
    }
    const Id modulus = builder_.is_constant(divisor) ? builder_.number(denominator) : divisor;
    if (small_integer(builder_, modulus) != 1) state_residues(floor.key.args[0], modulus, 0);
  }

  void divide_through(const Call& comparison, Id divisor) {
    const Laurent difference = expander_.difference(comparison);
    const bool related = std::ranges::any_of(difference, [&](const auto& term) {
      return std::ranges::any_of(term.first,
                                 [&](auto& power) { return involved_.contains(power.first); });
    });
    // A comparison of floors is about quotients already.
    const bool only_floors = std::ranges::all_of(difference, [&](const auto& term) {
      return std::ranges::all_of(term.first, [&](auto& power) {
        return power.first == divisor ? term.first.size() == 1 && difference.size() == 1
                                      : builder_.node(power.first).head == sym<"FLOOR">();
      });
    });
    if (!related || only_floors) return;
    builder_.assume(comparison.key.function == sym<"<">() ? "ORDERED-QUOTIENTS" : "EQUAL-QUOTIENTS",
                    {{"A", comparison.key.args[0]}, {"B", comparison.key.args[1]}, {"J", divisor}},
                    comparison.result);
  }

  // The powers of one integer in a monomial make one power, which is whole when its exponent is
  // natural.
  void state_power(const Exponents& monomial, mpq_class coefficient) {
    std::optional<Id> base;
    Laurent exponent;
    for (const auto& [atom, times] : monomial) {
      const kernel::Node& node = builder_.node(atom);
      if (node.op != Op::kOther || node.head != sym<"EXPT">()) continue;
      if (small_integer(builder_, node.args[0]) < 2 || base.value_or(node.args[0]) != node.args[0])
        continue;
      base = node.args[0];
      exponent.add_multiple(times, expander_.of(node.args[1]));
    }
    if (!base) return;
    const mpz_class radix = builder_.node(*base).head.real().get_num();
    for (; coefficient.get_den() % radix == 0; coefficient *= radix) exponent.add({}, -1);
    for (; coefficient.get_num() % radix == 0; coefficient /= radix) exponent.add({}, 1);
    const Id i = node_of(builder_, exponent);
    const Id power = builder_.apply({sym<"EXPT">(), {*base, i}});
    builder_.assume("POWER-IS-WHOLE-OR-SMALL", {{"R", *base}, {"I", i}});
    perhaps_integers_[power] = true;
  }

  void gather_possible_integers() {
    for (const Call* call : builder_.calls_of(sym<"INTEGERP">())) {
      if (call->origin.generation == 0 && builder_.is_live(call->result)) {
        perhaps_integers_[call->key.args[0]] = true;
      }
    }
    for (const Call* call : comparisons_) {
      for (const Id side : call->key.args) {
        if (!builder_.has_type(side, kInteger) || expander_.of(side).size() != 1) continue;
        if (!is_integer(builder_, expander_.of(side).begin()->first))
          perhaps_integers_[side] = true;
      }
    }
    for (const Call* call : floors_) {
      if (call->origin.generation > 0) continue;
      perhaps_integers_.emplace(builder_.apply({term::library_symbol("QUOTIENT"), call->key.args}),
                                false);
    }
  }

  // An integer times what may be an integer.
  void state_multiples(const Exponents& monomial, const mpq_class& coefficient) {
    if (is_integer(builder_, monomial) && coefficient.get_den() == 1) return;
    const auto is_whole = [&](const Laurent& p) {
      return p.size() == 1 && p.begin()->second.get_den() == 1 &&
             is_integer(builder_, p.begin()->first);
    };
    const Laurent target(monomial, coefficient);
    for (const auto& [factor, likely] : perhaps_integers_) {
      if (expander_.of(factor).size() != 1 || builder_.is_constant(factor)) continue;
      const Laurent rest = target * expander_.reciprocal_of(factor);
      if (is_whole(rest)) {
        if (!rest.begin()->first.empty()) state_product(factor, node_of(builder_, rest));
        continue;
      }
      for (const auto& [other, also_likely] : perhaps_integers_) {
        if (likely && also_likely && other >= factor && expander_.of(other) == rest) {
          state_product(factor, other);
        }
      }
    }
  }

  void state_product(Id x, Id y) {
    builder_.assume("INTEGERS-MULTIPLY", {{"X", x}, {"Y", y}});
    // Types may settle that lemma outright, and the solver cannot see types of compound terms.
    builder_.assume("INTEGER-IS-ITS-FLOOR", {{"X", builder_.apply({sym<"BINARY-*">(), {x, y}})}});
  }

  // The residue of each product in the term follows from those of its factors.
  void state_residues(Id id, Id modulus, int depth) {
    constexpr int kDeepest = 12;
    const kernel::Node node = builder_.node(id);
    if (depth > kDeepest || !residues_seen_.emplace(id, modulus).second) return;
    if (node.op != Op::kAdd && node.op != Op::kNegate && node.op != Op::kMultiply) return;
    for (const Id arg : node.args) state_residues(arg, modulus, depth + 1);
    const auto is_factor = [&](Id arg) {
      return builder_.has_type(arg, kInteger) && !builder_.is_constant(arg) && arg != modulus;
    };
    if (node.op != Op::kMultiply || !std::ranges::all_of(node.args, is_factor)) return;
    builder_.assume("RESIDUES-MULTIPLY",
                    {{"A", node.args[0]}, {"B", node.args[1]}, {"M", modulus}});
    const Id a = builder_.apply({sym<"MOD">(), {node.args[0], modulus}});
    const Id b = builder_.apply({sym<"MOD">(), {node.args[1], modulus}});
    const long count = small_integer(builder_, modulus).value_or(0);
    for (long residue = 0; count <= kLargestSplitModulus && residue < count; ++residue) {
      const Id k = builder_.number(residue);
      builder_.assume("PRODUCT-AT-A-VALUE", {{"A", a}, {"K", k}, {"B", b}});
      builder_.assume("INTEGER-GAP", {{"A", k}, {"B", a}});
    }
  }

  Builder& builder_;
  Expander expander_;
  std::vector<const Call*> floors_;
  std::vector<const Call*> comparisons_;
  std::size_t floors_seen_ = 0;
  std::set<Id> divisors_;
  std::set<Id> involved_;
  std::map<Id, bool> perhaps_integers_;  // With whether anything says so.
  std::set<std::pair<Id, Id>> residues_seen_;
};

}  // namespace

TheoryPointer quotients(const Context& context) {
  context.rules.add(quotients_rules());
  return std::make_unique<Quotients>(context.builder);
}

}  // namespace smtlink::theories
