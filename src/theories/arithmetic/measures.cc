// What a proof of termination speaks of: ordinals, the size of an object, and SMTLINK-STEPS.
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

const std::vector<Rule>& measure_rules() {
  static const std::vector<Rule> rules = {
      {"ORDER-OF-NUMBERS", on("(O< X Y)"), Use::kRewriteOrFact},
      {"ORDINAL-NUMBER", on("(O-P X)"), Use::kRewriteOrFact},
      {"COUNT-IS-NATURAL", on("(ACL2-COUNT X)"), Use::kType},
      {"COUNT-OF-PARTS", on("(ACL2-COUNT X)"), Use::kIfUndecided, nullptr, Effort::kBasic, 1},
      {"STEPS-ARE-NATURAL", on("(SMTLINK-STEPS X D)"), Use::kType},
      {"STEPS-ARE-LEFT", on("(SMTLINK-STEPS X D)"), Use::kAlways},
      {"STEPS-COVER-THE-DISTANCE", on("(SMTLINK-STEPS X D)"), Use::kIfViolated},
      {"STEPS-GO-DOWN", on("(SMTLINK-STEPS X D) (SMTLINK-STEPS Y D)"), Use::kAlways,
       [](const Match& m) { return m["X"] != m["Y"]; }},
  };
  return rules;
}

class Measures : public Theory {
 public:
  [[nodiscard]] bool interprets(const Value& function) const override {
    return function == term::sym<"SMTLINK-STEPS">();
  }
};

}  // namespace

TheoryPointer measures(const Context& context) {
  context.rules.add(measure_rules());
  return std::make_unique<Measures>();
}

}  // namespace smtlink::theories
