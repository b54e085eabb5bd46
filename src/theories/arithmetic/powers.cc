// Powers. Rewriting takes exponents and bases apart until each EXPT has an atom for both, and a
// constant exponent becomes a product. What is left are variables, ordered among themselves and
// against constant powers.
#include <cmath>

#include "building/limits.h"
#include "building/nodes.h"
#include "building/ranges.h"
#include "model/model.h"
#include "term/primitives.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using term::sym;

// Past these, a constant power says little and costs the solver much.
constexpr long kLargestComparedDegree = 8;
constexpr long kLargestComparedExponent = 1024;
constexpr long kLongestComparedPower = 500'000;  // In bits.

bool small_multiple(const Match& m) {
  const auto c = small_integer(m.builder, m["C"]);
  return c && std::abs(*c) <= kLargestComparedDegree && !m.constant("I");
}
bool distinct_exponents(const Match& m) { return m["I"] != m["K"]; }
bool is_half(const Match& m) {
  const kernel::Node& k = m.builder.node(m["K"]);
  return k.op == Op::kOther && k.head == sym<"FLOOR">() && k.args[0] == m["I"] &&
         small_integer(m.builder, k.args[1]) == 2;
}
bool distinct_bases(const Match& m) { return m["R"] != m["S"]; }
// As the base is in an induction's hypothesis about N to the N.
bool is_base_just_below(const Match& m) {
  const kernel::Node& r = m.builder.node(m["R"]);
  return r.op == Op::kAdd && small_integer(m.builder, r.args[0]) == -1 && r.args[1] == m["S"] &&
         m.builder.node(m["I"]).op == Op::kAdd && !m.constant("K");
}

const std::vector<Rule>& powers_rules() {
  const auto one = on("(EXPT R I)");
  const auto same_base = on("(EXPT R I) (EXPT R K)");
  const auto same_exponent = on("(EXPT R I) (EXPT S I)");
  static const std::vector<Rule> rules = {
      {"POWER-OF-FIXED", on("(EXPT (BINARY-+ (QUOTE 0) R) I)"), Use::kRewrite},
      {"POWER-OF-PRODUCT", on("(EXPT (BINARY-* R S) I)"), Use::kRewrite},
      {"POWER-OF-RECIPROCAL", on("(EXPT (UNARY-/ R) I)"), Use::kRewrite},
      {"POWER-OF-NEGATION", on("(EXPT R (UNARY-- I))"), Use::kRewrite},
      {"POWER-OF-SUM", on("(EXPT R (BINARY-+ I J))"), Use::kRewriteOrFact},
      {"POWER-OF-MULTIPLE", on("(EXPT R (BINARY-* C I))"), Use::kRewriteOrFact, small_multiple},
      {"POWER-OF-MULTIPLE-ON-THE-RIGHT", on("(EXPT R (BINARY-* I C))"), Use::kRewriteOrFact,
       small_multiple},
      {"POWER-OF-NEGATED-BASE", on("(EXPT (UNARY-- R) I)"), Use::kAlways},
      {"POWER-OF-POWER", on("(EXPT (EXPT R I) J)"), Use::kAlways},

      {"POWER-IS-RATIONAL", one, Use::kType},
      {"POWER-IS-NUMBER", one, Use::kType},
      {"POWER-IS-POSITIVE", one, Use::kType},
      {"POWER-IS-INTEGER", one, Use::kType,
       [](const Match& m) { return m.is("R", kernel::kInteger); }},

      {"POWER-IS-NONZERO", one, Use::kIfViolated},
      {"POWER-IS-ONE", one, Use::kIfViolated},
      {"POWER-IS-INTEGER", one, Use::kIfViolated},
      {"POWER-HAS-SIGN-OF-PARITY", one, Use::kIfViolated},
      {"POWER-OF-MINUS-ONE", one, Use::kIfViolated},
      {"POWER-BY-HALVES", same_base, Use::kAlways, is_half, Effort::kBasic, 0},
      {"POWERS-GROW", same_base, Use::kIfViolated, distinct_exponents},
      {"POWERS-DECAY", same_base, Use::kIfViolated, distinct_exponents},
      {"NEXT-POWER", same_base, Use::kIfViolated, distinct_exponents},
      {"OPPOSITE-POWERS", same_base, Use::kIfViolated, distinct_exponents},
      {"EXPONENTS-ADD", on("(EXPT R I) (EXPT R J) (EXPT R K)"), Use::kIfViolated,
       [](const Match& m) { return m["I"] <= m["J"] && m["I"] != m["K"] && m["J"] != m["K"]; }},
      {"POWER-GROWS-WITH-BASE", same_exponent, Use::kIfViolated, distinct_bases},
      {"POWERS-FOLLOW-THEIR-BASES", same_exponent, Use::kAlways,
       [](const Match& m) {
         const auto is_fraction = [&](std::string_view name) {
           return m.builder.node(m[name]).op == Op::kVariable && !m.is(name, kernel::kInteger);
         };
         return m["R"] < m["S"] && is_fraction("R") && is_fraction("S") &&
                m.builder.node(m["I"]).op == Op::kAdd;
       },
       Effort::kBasic, 0},
      {"NEGATIVE-POWER-FALLS-WITH-BASE", same_exponent, Use::kIfViolated, distinct_bases},
      {"BASES-MULTIPLY", on("(EXPT R I) (EXPT S I) (EXPT U I)"), Use::kIfViolated,
       [](const Match& m) { return m["R"] <= m["S"] && m["R"] != m["U"] && m["S"] != m["U"]; }},

      {"BASE-DIVIDES-POWER", one, Use::kIfViolated, nullptr, Effort::kNewTerms, 0},
      {"BERNOULLI-INEQUALITY", one, Use::kIfViolated, nullptr, Effort::kNewTerms, 0},
      {"POWER-GROWS-WITH-BASE", on("(EXPT R I) (EXPT S K)"), Use::kAlways, is_base_just_below,
       Effort::kBasic, 0},

      {"POWER-MULTIPLE-STARTS", on("(SMTLINK::POWER-MULTIPLE-P R A B)"), Use::kAlways},
      {"POWER-MULTIPLE-DIVIDES", on("(SMTLINK::POWER-MULTIPLE-P R A B)"), Use::kAlways,
       [](const Match& m) { return m["A"] != m["B"]; }},
      {"POWER-MULTIPLE-STEPS",
       on("(SMTLINK::POWER-MULTIPLE-P R A B) (SMTLINK::POWER-MULTIPLE-P R A C)"), Use::kAlways,
       [](const Match& m) { return m["B"] != m["C"]; }},
  };
  return rules;
}

class Powers : public Theory {
 public:
  explicit Powers(Builder& builder) : builder_(builder), bounds_(builder) {}

  [[nodiscard]] bool interprets(const Value& function) const override {
    static const Value power_multiple = term::library_symbol("POWER-MULTIPLE-P");
    return function == sym<"EXPT">() || function == power_multiple;
  }

  bool simplify(const Key& key) override {
    if (key.function != sym<"EXPT">() || !builder_.is_constant(key.args[1])) return false;
    const Id r = key.args[0];
    const Id k = key.args[1];
    const Value exponent = builder_.node(k).head;
    if (!exponent.is_integer() || exponent.real() == 0) {
      return builder_.rewrite("POWER-ZERO", {{"R", r}, {"K", k}});
    }
    if (abs(exponent.real()) > kLargestExponent || builder_.is_constant(r)) {
      throw Refusal("The exponent " + exponent.real().get_str().substr(0, 40) +
                    " is too large: the limit is " + std::to_string(kLargestExponent) +
                    ", or a million bits for a constant power. State the goal with a variable in "
                    "its place, and bound the variable.");
    }
    const long n = exponent.to_int();
    if (n < 0) return builder_.rewrite("POWER-BY-RECIPROCAL", {{"R", r}, {"K", k}});
    if (n % 2 == 1) return builder_.rewrite("POWER-BY-ONE-FACTOR", {{"R", r}, {"K", k}});
    return builder_.rewrite("POWER-BY-SQUARING",
                            {{"R", r}, {"K", k}, {"I", builder_.number(n / 2)}});
  }

  // A bound on the exponent bounds the power.
  void activate(const Call& call) override {
    if (call.key.function != sym<"EXPT">() || !call.closed || call.origin.generation > 1) return;
    relate_bases(call);
    if (call.origin.generation == 0) find_top_binade(call);
    for (const Bound& bound : bounds_.of(call.key.args[1])) {
      const auto limit = small_integer(builder_, bound.constant);
      if (!limit) continue;
      const long step = bound.lower ? 1 : -1;
      compare(call, bound.strict ? *limit + step : *limit, bound.lower, nullptr);
    }
  }

  void refine(const Round& round) override {
    for (const Call* call : std::vector(builder_.calls_of(sym<"EXPT">()))) {
      if (round.model == nullptr || !round.model->relevant(call->result)) continue;
      if (builder_.is_constant(call->key.args[1])) continue;
      if (round.effort > Effort::kBasic) compare_bases(*call, *round.model);
      for (const long k : exponents_to_compare(*call, round)) {
        const bool news = compare(*call, k, true, round.model) ||
                          compare(*call, k, false, round.model) ||
                          instance("POWER-AT-EQUAL-EXPONENT", *call, call->key.args[1],
                                   builder_.number(k), round.model);
        if (news) break;
      }
    }
  }

 private:
  // Brings in the powers of the base's bounds, and of its negation, which the table's rules order.
  void compare_bases(const Call& call, const model::Model& model) {
    const Id r = call.key.args[0];
    const Id i = call.key.args[1];
    if (!call.closed || call.origin.generation > 0 || builder_.is_constant(r)) return;
    const Builder::From from(builder_, next_generation(call.origin));
    if (model.value(r).value_or(Value()).real() < 0) {
      builder_.assume("POWER-OF-NEGATED-BASE", {{"R", r}, {"I", i}}, call.result);
    }
    for (const Bound& bound : bounds_.of(r)) {
      const mpq_class limit = builder_.node(bound.constant).head.real();
      if (sgn(limit) <= 0 || limit == 1) continue;
      assume_congruence(builder_, call.key, {bound.constant, i});
      builder_.assume("POWER-GROWS-WITH-BASE",
                      {{"R", bound.lower ? bound.constant : r},
                       {"S", bound.lower ? r : bound.constant},
                       {"I", i}},
                      call.result);
    }
  }

  // If the power is at most a fraction that is at most a constant, then its greatest value is a
  // case of its own. That is where a rounding may overflow.
  void find_top_binade(const Call& call) {
    const auto base = small_integer(builder_, call.key.args[0]);
    for (const Call* less : std::vector(builder_.calls_of(sym<"<">()))) {
      const Id other = less->key.args[0];
      if (base < 2 || less->key.args[1] != call.result ||
          !builder_.has_type(less->result, kernel::kNil) ||
          builder_.has_type(other, kernel::kInteger))
        continue;
      const std::optional<mpq_class> top = Ranges(builder_).of(other).high;
      if (top <= 1) continue;
      long k = -1;
      for (mpq_class power = 1; power <= *top; power *= *base) ++k;
      for (const long each : {k, k + 1}) {
        compare(call, each, true, nullptr);
        compare(call, each - 1, false, nullptr);
      }
    }
  }

  // One constant base may be a power of another, as 8 and 1/2 are of 2.
  void relate_bases(const Call& call) {
    const Id base = call.key.args[0];
    if (!builder_.is_constant(base)) return;
    for (const Call* other : constant_bases_) {
      relate(call, other->key.args[0]);
      relate(*other, base);
    }
    constant_bases_.push_back(&call);
  }

  void relate(const Call& call, Id root) {
    const Value base = builder_.node(call.key.args[0]).head;
    for (long c = -kLargestComparedDegree; c <= kLargestComparedDegree && root != call.key.args[0];
         ++c) {
      if (term::apply_primitive(sym<"EXPT">(), {{builder_.node(root).head, Value::integer(c)}}) !=
          base)
        continue;
      const Builder::From from(builder_, next_generation(call.origin));
      builder_.assume("POWER-OF-POWER",
                      {{"R", root}, {"I", builder_.number(c)}, {"J", call.key.args[1]}},
                      call.result);
      return;
    }
  }

  std::vector<long> exponents_to_compare(const Call& call, const Round& round) {
    std::vector<long> exponents{0, 1, -1};
    if (round.effort == Effort::kBasic) return exponents;
    const auto around = [&](double x) {
      if (!(std::abs(x) < kLargestComparedExponent)) return;
      exponents.push_back(std::lround(std::floor(x)));
      exponents.push_back(exponents.back() + 1);
    };
    const auto value = [&](Id id) {
      return round.model->value(id).value_or(Value()).real().get_d();
    };
    if (builder_.is_constant(call.key.args[0])) {
      around(std::log(value(call.result)) / std::log(value(call.key.args[0])));
    }
    exponents.push_back(2);
    around(value(call.key.args[1]));
    return exponents;
  }

  // Orders the power against the one with exponent K, which is a lower or an upper bound.
  bool compare(const Call& call, long k, bool lower, const model::Model* model) {
    const bool constant_base = builder_.is_constant(call.key.args[0]);
    // A bound that the goal itself gives is worth a long number.
    const auto bits = static_cast<long>(bit_size(builder_.node(call.key.args[0]).head.real()));
    const long largest = !constant_base     ? kLargestComparedDegree
                         : model != nullptr ? kLargestComparedExponent
                                            : std::max(kLargestComparedExponent,
                                                       bits > 3 ? kLongestComparedPower / bits : 0);
    if (std::abs(k) > largest) return false;
    Id small = builder_.number(k);
    Id large = call.key.args[1];
    if (!lower) std::swap(small, large);
    const bool grows = instance("POWERS-GROW-WEAKLY", call, small, large, model);
    return instance("POWERS-DECAY-WEAKLY", call, small, large, model) || grows;
  }

  bool instance(std::string_view lemma, const Call& call, Id i, Id k, const model::Model* model) {
    const Source& source = builder_.world().library_lemma(lemma);
    const Bindings bindings = bind(source, {{"R", call.key.args[0]}, {"I", i}, {"K", k}});
    if (model != nullptr && !model->violates(source, bindings, false)) return false;
    const Builder::From from(builder_, next_generation(call.origin));
    return builder_.assume(source, bindings, call.result);
  }

  Builder& builder_;
  Bounds bounds_;
  std::vector<const Call*> constant_bases_;
};

}  // namespace

TheoryPointer powers(const Context& context) {
  context.rules.add(powers_rules());
  return std::make_unique<Powers>(context.builder);
}

}  // namespace smtlink::theories
