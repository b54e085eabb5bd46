// The rationals among the reals of ACL2(r). They are closed under the field's operations, so the
// question whether a term is rational goes down to its parts.
#include "model/model.h"
#include "term/operations.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

// Values never run out, so only so many are tried one by one.
constexpr int kMostValues = 4;

const std::vector<Rule>& rationals_rules() {
  const auto closure = [](std::string_view lemma, const std::string& term) {
    return Rule{lemma, on("(SMTLINK::IS-RATIONAL " + term + ")"), Use::kAlways};
  };
  static const std::vector<Rule> rules = {
      {"RATIONALS-ARE-REAL", on("(RATIONALP X)"), Use::kRewrite},
      {"IS-RATIONAL-IS-BOOLEAN", on("(SMTLINK::IS-RATIONAL X)"), Use::kType},
      {"INTEGERS-ARE-RATIONAL", on("(SMTLINK::IS-RATIONAL X)"), Use::kRewrite},
      closure("RATIONAL-SUM", "(BINARY-+ X Y)"),
      closure("RATIONAL-PRODUCT", "(BINARY-* X Y)"),
      closure("RATIONAL-NEGATION", "(UNARY-- X)"),
      closure("RATIONAL-RECIPROCAL", "(UNARY-/ X)"),
      closure("RATIONAL-CHOICE", "(IF C A B)"),
      closure("RATIONAL-POWER", "(EXPT R I)"),
      {"COMPLEX-IS-NOT-RATIONAL", on("(COMPLEXP X)"), Use::kRewrite},
      {"COMPLEX-RATIONAL-BY-PARTS", on("(COMPLEX-RATIONALP X)"), Use::kAlways},
      {"FLOOR1-BY-FLOOR", on("(FLOOR1 X)"), Use::kRewrite},
  };
  return rules;
}

class Rationals : public Theory {
 public:
  explicit Rationals(Builder& builder) : builder_(builder) {}

  // The elementary functions are defined as limits, which are of no use with or without lemmas.
  [[nodiscard]] bool interprets(const Value& function) const override {
    return function == is_rational_ || term::elementary(function);
  }

  // A model calls a term irrational, and gives it a rational value.
  void refine(const Round& round) override {
    if (round.model == nullptr) return;
    for (const Call* call : std::vector(builder_.calls_of(is_rational_))) {
      if (!round.model->relevant(call->result) || round.model->value(call->result) != Value())
        continue;
      const Id x = call->key.args[0];
      const auto value = round.model->value(x);
      if (!value || !value->is_rational()) continue;
      if (ask_of_equals(x, call->result, *round.model)) continue;
      if (builder_.assume("INTEGERS-ARE-RATIONAL", {{"X", x}}, call->result)) continue;
      if (round.effort != Effort::kBasic && ++values_tried_[x] <= kMostValues)
        builder_.assume("RATIONAL-VALUE", {{"C", builder_.constant(*value)}, {"X", x}},
                        call->result);
    }
  }

 private:
  // As when a definition has been opened.
  bool ask_of_equals(Id x, Id question, const model::Model& model) {
    bool asked = false;
    for (const Call* call : std::vector(builder_.calls_of(term::sym<"EQUAL">()))) {
      const std::vector<Id>& sides = call->key.args;
      if ((sides[0] != x && sides[1] != x) || model.value(call->result) != Value::boolean(true))
        continue;
      asked |= builder_.assume("RATIONAL-VALUE", {{"C", sides[sides[0] == x ? 1 : 0]}, {"X", x}},
                               question);
    }
    return asked;
  }

  Builder& builder_;
  Value is_rational_ = term::library_symbol("IS-RATIONAL");
  std::unordered_map<Id, int> values_tried_;
};

}  // namespace

TheoryPointer rationals(const Context& context) {
  if (!term::has_reals()) return std::make_unique<Theory>();
  context.rules.add(rationals_rules());
  return std::make_unique<Rationals>(context.builder);
}

}  // namespace smtlink::theories
