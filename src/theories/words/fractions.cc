// Rationals made from integers, for the reading that builds a circuit. Each is kept as one integer
// over another, so that comparing two of them, or taking a floor, is an operation on words.
#include <algorithm>

#include "building/nodes.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using kernel::kInteger;
using term::sym;

const Value& fraction() {
  static const Value name = term::library_symbol("FRACTION");
  return name;
}

const std::vector<Rule>& fractions_rules() {
  static const std::vector<Rule> rules = {
      {"FRACTION-IS-RATIONAL", on("(SMTLINK::FRACTION N D)"), Use::kType},
  };
  return rules;
}

class Fractions : public Theory {
 public:
  explicit Fractions(Builder& builder) : builder_(builder) {}

  [[nodiscard]] bool interprets(const Value& function) const override {
    return function == fraction();
  }

  bool simplify(const Key& key) override {
    const Value& function = key.function;
    if (function == fraction()) return reduce(key.args[0], key.args[1]);
    if (function == sym<"EXPT">()) return power(key.args[0], key.args[1]);
    if (function == sym<"BINARY-+">()) return join("FRACTIONS-ADD", key);
    if (function == sym<"BINARY-*">()) return join("FRACTIONS-MULTIPLY", key);
    if (function == sym<"<">()) return join("FRACTIONS-ARE-ORDERED", key);
    if (function == sym<"EQUAL">()) return join("FRACTIONS-ARE-EQUAL", key);
    if (function == sym<"IF">()) return join("CHOICE-OF-FRACTIONS", key);
    if (function == sym<"FLOOR">()) return join("FLOOR-OF-FRACTIONS", key);
    if (function == sym<"MOD">()) return join("RESIDUE-OF-FRACTIONS", key);
    if (key.args.size() != 1) return false;
    const Id a = key.args[0];
    if (function == sym<"UNARY-/">()) return change("FRACTION-INVERTED", a);
    if (builder_.has_type(a, kInteger)) return false;
    if (function == sym<"UNARY--">()) return change("FRACTION-NEGATED", a);
    if (function == sym<"INTEGERP">()) return change("FRACTION-IS-WHOLE", a);
    return function == sym<"IFIX">() && change("FRACTION-FIXED", a);
  }

 private:
  struct Parts {
    Id top;
    Id bottom;
  };

  std::optional<Parts> parts(Id id) {
    const kernel::Node node = builder_.node(id);
    if (node.op == Op::kOther && node.head == fraction()) return Parts{node.args[0], node.args[1]};
    if (builder_.has_type(id, kInteger)) return Parts{id, builder_.number(1)};
    if (node.op != Op::kConstant || !node.head.is_rational()) return std::nullopt;
    const Id top = builder_.number(node.head.real().get_num());
    return Parts{top, builder_.number(node.head.real().get_den())};
  }

  bool reduce(Id n, Id d) {
    if (small_integer(builder_, d) == 1) return builder_.rewrite("FRACTION-OVER-ONE", {{"N", n}});
    if (!builder_.is_constant(n) || !builder_.is_constant(d)) return false;
    const Source& definition = builder_.world().library_lemma("FRACTION");
    return builder_.rewrite(definition, bind(definition, {{"N", n}, {"D", d}}));
  }

  bool power(Id base, Id n) {
    if (small_integer(builder_, base) != 2 || builder_.is_constant(n)) return false;
    return builder_.rewrite("POWER-OF-TWO-BY-SHIFT", {{"N", n}}) ||
           builder_.rewrite("POWER-OF-TWO-AS-FRACTION", {{"N", n}});
  }

  bool change(std::string_view lemma, Id a) {
    const auto x = parts(a);
    return x && builder_.rewrite(lemma, {{"A", a}, {"N", x->top}, {"D", x->bottom}});
  }

  // The operands are the key's last two arguments.
  bool join(std::string_view lemma, const Key& key) {
    const Id a = key.args[key.args.size() - 2];
    const Id b = key.args.back();
    if (builder_.has_type(a, kInteger) && builder_.has_type(b, kInteger)) return false;
    const auto x = parts(a);
    const auto y = x ? parts(b) : std::nullopt;
    if (!y) return false;
    const auto [p, q] = multipliers(x->bottom, y->bottom);
    const bool crosswise = !builder_.is_constant(p) || !builder_.is_constant(q);
    return builder_.rewrite(lemma, {{"C", key.args[0]},
                                    {"CROSSWISE", builder_.constant(Value::boolean(crosswise))},
                                    {"A", a},
                                    {"N", x->top},
                                    {"D", x->bottom},
                                    {"P", p},
                                    {"B", b},
                                    {"M", y->top},
                                    {"E", y->bottom},
                                    {"Q", q}});
  }

  // What brings each denominator to a common one.
  std::pair<Id, Id> multipliers(Id d, Id e) {
    if (d == e) return {builder_.number(1), builder_.number(1)};
    const Value fix = term::library_symbol("DIVISOR-FIX");
    const Id p = builder_.apply({fix, {e}});
    const Id q = builder_.apply({fix, {d}});
    if (!builder_.is_constant(p) || !builder_.is_constant(q)) return {p, q};
    const mpq_class ratio = builder_.node(p).head.real() / builder_.node(q).head.real();
    const Id first = builder_.number(ratio.get_num());
    return {first, builder_.number(ratio.get_den())};
  }

  Builder& builder_;
};

}  // namespace

TheoryPointer fractions(const Context& context) {
  context.rules.add(fractions_rules());
  return std::make_unique<Fractions>(context.builder);
}

}  // namespace smtlink::theories
