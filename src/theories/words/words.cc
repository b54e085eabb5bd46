// Words, for the reading that builds a circuit. Every operation is brought to one that the checker
// has a circuit for, on arguments known to be integers. An integer with no bounds has no circuit,
// but its residues do, so MOD by a constant is pushed down to the variables.
#include <algorithm>
#include <map>

#include "building/nodes.h"
#include "term/operations.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using kernel::kInteger;
using term::sym;

constexpr int kSmallModulus = 16;
constexpr int kLargestTrialFactor = 1000;

bool has_other_operand(const Match& m) {
  return std::ranges::any_of(m.bindings, [&](const auto& binding) {
    return !m.builder.has_type(binding.second, kInteger);
  });
}

const std::vector<Rule>& words_rules() {
  static const std::vector<Rule> rules = {
      {"LOGAND-FIXES", on("(BINARY-LOGAND A B)"), Use::kRewrite, has_other_operand},
      {"LOGIOR-FIXES", on("(BINARY-LOGIOR A B)"), Use::kRewrite, has_other_operand},
      {"LOGXOR-FIXES", on("(BINARY-LOGXOR A B)"), Use::kRewrite, has_other_operand},
      {"SHIFT-FIXES", on("(ASH A B)"), Use::kRewrite, has_other_operand},
      {"LOGCOUNT-FIXES", on("(LOGCOUNT A)"), Use::kRewrite, has_other_operand},
      {"LENGTH-FIXES", on("(INTEGER-LENGTH A)"), Use::kRewrite, has_other_operand},
      {"IFIX-OF-INTEGER", on("(IFIX A)"), Use::kRewriteOrFact},
      {"IFIX-OF-IF", on("(IFIX (IF C A B))"), Use::kRewrite},
      {"IFIX-BY-CASES", on("(IF (INTEGERP A) A (QUOTE 0))"), Use::kRewrite},
      {"LOGNOT-BY-LOGXOR", on("(LOGNOT A)"), Use::kRewrite},
      {"BIT-BY-SHIFT", on("(LOGBITP I A)"), Use::kRewrite},
      {"CEILING-BY-FLOOR", on("(CEILING I J)"), Use::kRewrite},
      {"TRUNCATE-BY-FLOOR", on("(TRUNCATE I J)"), Use::kRewrite},
      {"NATURAL-QUOTIENT-BY-FLOOR", on("(NONNEGATIVE-INTEGER-QUOTIENT I J)"), Use::kRewrite},

      {"IFIX-IS-INTEGER", on("(IFIX A)"), Use::kType},
      {"LOGAND-IS-INTEGER", on("(BINARY-LOGAND A B)"), Use::kType},
      {"LOGIOR-IS-INTEGER", on("(BINARY-LOGIOR A B)"), Use::kType},
      {"LOGXOR-IS-INTEGER", on("(BINARY-LOGXOR A B)"), Use::kType},
      {"SHIFT-IS-INTEGER", on("(ASH A B)"), Use::kType},
      {"LOGCOUNT-IS-INTEGER", on("(LOGCOUNT A)"), Use::kType},
      {"LENGTH-IS-INTEGER", on("(INTEGER-LENGTH A)"), Use::kType},
      {"FLOOR-IS-INTEGER", on("(FLOOR I J)"), Use::kType},
      {"RESIDUE-IS-INTEGER", on("(MOD A M)"), Use::kType},
  };
  return rules;
}

class Words : public Theory {
 public:
  explicit Words(Builder& builder) : builder_(builder), bounds_(builder) {}

  [[nodiscard]] bool interprets(const Value& function) const override {
    return term::word_operation(function) || function == sym<"IFIX">();
  }

  bool simplify(const Key& key) override {
    const bool divides = key.function == sym<"FLOOR">() || key.function == sym<"MOD">();
    if (!divides && key.function != sym<"BINARY-LOGAND">()) return false;
    const Id a = key.args[0];
    const Id b = key.args[1];
    if (!builder_.has_type(a, kInteger) || !builder_.has_type(b, kInteger)) return false;
    return divides ? divide(key.function == sym<"MOD">(), a, b) : mask(a, b);
  }

  void activate(const Call& call) override {
    if (!call.closed || call.key.function != sym<"MOD">()) return;
    const Id a = call.key.args[0];
    const auto modulus = positive_constant(call.key.args[1]);
    if (!modulus || is_bounded(a)) return;
    builder_.assume("RESIDUE-IS-IN-RANGE", {{"A", a}, {"M", call.key.args[1]}}, call.result);
    moduli_[a].push_back(*modulus);
  }

  // The residues of one integer are separate inputs, and all follow from a common one.
  void complete() override {
    for (const auto& [a, moduli] : std::map(moduli_)) {
      mpz_class common = 1;
      for (const mpz_class& m : moduli) common = lcm(common, m);
      for (const mpz_class& m : moduli) {
        builder_.assume("RESIDUE-OF-RESIDUE",
                        {{"A", a}, {"M", builder_.number(m)}, {"K", builder_.number(common / m)}});
      }
    }
  }

 private:
  [[nodiscard]] std::optional<mpz_class> positive_constant(Id id) const {
    const Value& value = builder_.node(id).head;
    if (!builder_.is_constant(id) || !value.is_integer() || value.real() <= 0) return std::nullopt;
    return value.real().get_num();
  }

  // A wrong guess only makes the circuit larger, or loses it.
  bool is_bounded(Id id) {
    if (builder_.is_constant(id) || bounded_.contains(id)) return true;
    if (const auto known = unbounded_.find(id);
        known != unbounded_.end() && known->second == builder_.reasons().size()) {
      return false;
    }
    const std::vector<Bound> bounds = bounds_.of(id);
    const auto lower = static_cast<std::size_t>(std::ranges::count_if(bounds, &Bound::lower));
    if ((lower > 0 && lower < bounds.size()) || has_bounded_operands(builder_.node(id))) {
      bounded_.insert(id);
      return true;
    }
    unbounded_[id] = builder_.reasons().size();
    return false;
  }

  bool has_bounded_operands(const kernel::Node& node) {
    const auto operation = term::word_operation(node.head);
    if (node.opaque() && (node.op != Op::kOther || !operation)) return false;
    if (operation == term::WordOperation::kMod && builder_.is_constant(node.args[1])) return true;
    if (operation == term::WordOperation::kShift) return is_bounded(node.args[0]);
    return std::all_of(node.args.begin() + (node.op == Op::kIf ? 1 : 0), node.args.end(),
                       [&](Id arg) { return is_bounded(arg); });
  }

  bool mask(Id a, Id b) {
    if (positive_constant(a) && !is_bounded(b)) {
      return builder_.rewrite("LOGAND-COMMUTES", {{"A", a}, {"B", b}});
    }
    const auto bits = positive_constant(b);
    if (!bits || is_bounded(a)) return false;
    const Id width = builder_.number(mpz_sizeinbase(bits->get_mpz_t(), 2));
    return builder_.rewrite("MASK-SEES-A-RESIDUE", {{"A", a}, {"C", b}, {"W", width}});
  }

  bool divide(bool residue, Id a, Id m) {
    if (!positive_constant(m)) return divide_by_a_variable(residue, a, m);
    const auto width = power_of_two(builder_, m, 0);
    if (!residue && width == 0) return builder_.rewrite("FLOOR-BY-ONE", {{"A", a}});
    if (residue && !is_bounded(a)) return push_residue(a, m, width);
    return width && builder_.rewrite(residue ? "RESIDUE-BY-MASK" : "FLOOR-BY-SHIFT",
                                     {{"A", a}, {"M", m}, {"W", builder_.number(*width)}});
  }

  bool divide_by_a_variable(bool residue, Id a, Id m) {
    const kernel::Node divisor = builder_.node(m);
    if (divisor.op == Op::kOther && divisor.head == sym<"ASH">() &&
        small_integer(builder_, divisor.args[0]) == 1) {
      return builder_.rewrite(residue ? "RESIDUE-BY-SHIFTED-MASK" : "FLOOR-BY-VARIABLE-SHIFT",
                              {{"A", a}, {"N", divisor.args[1]}});
    }
    const bool positive = builder_.is_true(builder_.apply({sym<"<">(), {builder_.number(0), m}})) ||
                          std::ranges::any_of(builder_.calls_giving(m), [](const Call* call) {
                            return call->key.function == term::library_symbol("POSITIVE-DIVISOR");
                          });
    return !positive &&
           builder_.rewrite(residue ? "RESIDUE-BY-SIGN" : "FLOOR-BY-SIGN", {{"A", a}, {"M", m}});
  }

  // Each factor of a modulus has far fewer cases.
  bool split_modulus(Id a, Id m) {
    const mpz_class modulus = builder_.node(m).head.real().get_num();
    mpz_class prime = 2;
    while (modulus % prime != 0 && prime < kLargestTrialFactor) ++prime;
    mpz_class q;
    mpz_remove(q.get_mpz_t(), modulus.get_mpz_t(), prime.get_mpz_t());
    const mpz_class p = modulus / q;
    if (modulus <= kSmallModulus || p == 1 || q == 1) return false;
    mpz_class u;
    mpz_invert(u.get_mpz_t(), q.get_mpz_t(), p.get_mpz_t());
    return builder_.rewrite("RESIDUE-BY-FACTORS", {{"A", a},
                                                   {"M", m},
                                                   {"P", builder_.number(p)},
                                                   {"Q", builder_.number(q)},
                                                   {"U", builder_.number(u * q)}});
  }

  bool push_residue(Id whole, Id m, std::optional<std::size_t> width) {
    const kernel::Node node = builder_.node(whole);
    const std::vector<Id>& args = node.args;
    const auto both = [&](std::string_view lemma) {
      return builder_.rewrite(
          lemma,
          {{"A", args[0]}, {"B", args[1]}, {"M", m}, {"W", builder_.number(width.value_or(0))}});
    };
    if ((node.op == Op::kAdd || node.op == Op::kMultiply) && split_modulus(whole, m)) return true;
    if (node.op == Op::kAdd) return both("RESIDUE-OF-SUM");
    if (node.op == Op::kMultiply) return both("RESIDUES-MULTIPLY");
    if (node.op == Op::kNegate) {
      return builder_.rewrite("RESIDUE-OF-NEGATION", {{"A", args[0]}, {"M", m}});
    }
    if (node.op == Op::kIf) {
      return builder_.rewrite("RESIDUE-OF-IF",
                              {{"C", args[0]}, {"A", args[1]}, {"B", args[2]}, {"M", m}});
    }
    if (node.op != Op::kOther) return false;
    if (node.head == sym<"BINARY-LOGAND">()) return both("RESIDUE-OF-LOGAND");
    if (node.head == sym<"BINARY-LOGIOR">()) return both("RESIDUE-OF-LOGIOR");
    if (node.head == sym<"BINARY-LOGXOR">()) return both("RESIDUE-OF-LOGXOR");
    if (node.head == sym<"FLOOR">() && positive_constant(args[1])) {
      return builder_.rewrite("RESIDUE-OF-FLOOR", {{"A", args[0]}, {"D", args[1]}, {"M", m}});
    }
    if (node.head != sym<"ASH">()) return false;
    const Id rightwards = builder_.apply({sym<"<">(), {args[1], builder_.number(0)}});
    return (builder_.is_constant(args[1]) || builder_.has_type(rightwards, kernel::kNil)) &&
           builder_.rewrite("RESIDUE-OF-SHIFT", {{"A", args[0]}, {"N", args[1]}, {"M", m}});
  }

  Builder& builder_;
  Bounds bounds_;
  std::unordered_set<Id> bounded_;
  std::unordered_map<Id, std::size_t> unbounded_;  // With the number of facts at the time.
  std::map<Id, std::vector<mpz_class>> moduli_;
};

}  // namespace

TheoryPointer words(const Context& context) {
  context.rules.add(words_rules());
  return std::make_unique<Words>(context.builder);
}

}  // namespace smtlink::theories
