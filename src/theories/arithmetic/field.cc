// Reciprocals and the parts of numbers. A reciprocal is pushed inside products, so that each
// factor of a denominator gets one variable, which its defining equation then fixes exactly.
#include "building/nodes.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using kernel::kNumber;

using term::sym;

bool maybe_complex(const Match& m) { return !m.is("X", ~kernel::kComplex); }

const std::vector<Rule>& field_rules() {
  static const std::vector<Rule> rules = {
      {"IF-WITH-EQUAL-BRANCHES", on("(IF A B B)"), Use::kRewrite},
      {"BOOLEAN-BY-CASES", on("(IF (EQUAL X (QUOTE T)) (QUOTE T) (EQUAL X (QUOTE NIL)))"),
       Use::kRewrite},
      {"FIX-IS-ADDING-ZERO", on("(FIX X)"), Use::kRewrite},
      {"ZERO-PLUS-NUMBER", on("(BINARY-+ (QUOTE 0) X)"), Use::kRewrite},
      {"ONE-TIMES-NUMBER", on("(BINARY-* (QUOTE 1) X)"), Use::kRewrite},
      {"NUMBER-TIMES-ONE", on("(BINARY-* X (QUOTE 1))"), Use::kRewrite},
      {"CONSTANT-COMES-FIRST", on("(BINARY-+ X C)"), Use::kRewrite,
       [](const Match& m) { return m.constant("C") && !m.constant("X"); }},
      {"CONSTANTS-ADD", on("(BINARY-+ C (BINARY-+ D X))"), Use::kRewrite,
       [](const Match& m) { return m.constant("C") && m.constant("D"); }},

      {"RECIPROCAL-OF-PRODUCT", on("(UNARY-/ (BINARY-* X Y))"), Use::kRewrite},
      {"RECIPROCAL-OF-NEGATION", on("(UNARY-/ (UNARY-- X))"), Use::kRewrite},
      {"RECIPROCAL-OF-RECIPROCAL", on("(UNARY-/ (UNARY-/ X))"), Use::kRewrite},
      {"RECIPROCAL-OF-FIXED", on("(UNARY-/ (BINARY-+ (QUOTE 0) X))"), Use::kRewrite},
      {"RECIPROCAL-IS-RATIONAL", on("(UNARY-/ X)"), Use::kType},
      {"RECIPROCAL-IS-NUMBER", on("(UNARY-/ X)"), Use::kType, maybe_complex},
      {"RECIPROCAL-INVERTS", on("(UNARY-/ X)"), Use::kAlways},
      {"RECIPROCAL-KEEPS-SIGN", on("(UNARY-/ X)"), Use::kAlways},
      {"RECIPROCAL-IS-COMPLEX", on("(UNARY-/ X)"), Use::kAlways, maybe_complex},

      {"COMPLEX-IS-A-SUM", on("(COMPLEX X Y)"), Use::kRewrite},
      {"COMPLEX-IS-NOT-RATIONAL", on("(COMPLEX-RATIONALP X)"), Use::kRewrite,
       [](const Match&) { return !term::has_reals(); }},
      {"NUMERATOR-IS-INTEGER", on("(NUMERATOR X)"), Use::kType},
      {"DENOMINATOR-IS-INTEGER", on("(DENOMINATOR X)"), Use::kType},
      {"FRACTION-OF-RATIONAL", on("(NUMERATOR X)"), Use::kAlways},
      {"FRACTION-OF-RATIONAL", on("(DENOMINATOR X)"), Use::kAlways},
  };
  return rules;
}

class Field : public Theory {
 public:
  explicit Field(Builder& builder) : builder_(builder), bounds_(builder) {}

  [[nodiscard]] bool interprets(const Value& function) const override {
    return function == sym<"UNARY-/">();
  }

  // Knowing that a base or a divisor is positive lets lemmas about it apply with no case split.
  void classify(const Call& call) override {
    const Op op = builder_.node(call.result).op;
    if (!call.closed || (op != Op::kEqual && op != Op::kLess)) return;
    const bool zero_first = small_integer(builder_, call.key.args[0]) == 0;
    if (!zero_first && small_integer(builder_, call.key.args[1]) != 0) return;
    const Id x = call.key.args[zero_first ? 1 : 0];
    if (!builder_.has_type(x, kNumber)) return;
    for (const Bound& bound : bounds_.of(x)) {
      const int sign = sgn(builder_.node(bound.constant).head.real());
      if (!bound.lower || sign < (bound.strict ? 0 : 1)) continue;
      builder_.assume(bound.strict ? "ABOVE-A-BOUND-IS-POSITIVE" : "AT-LEAST-A-BOUND-IS-POSITIVE",
                      {{"C", bound.constant}, {"X", x}}, call.result);
      return;
    }
  }

 private:
  Builder& builder_;
  Bounds bounds_;
};

}  // namespace

TheoryPointer field(const Context& context) {
  context.rules.add(field_rules());
  return std::make_unique<Field>(context.builder);
}

}  // namespace smtlink::theories
