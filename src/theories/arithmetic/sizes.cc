// A bound on an absolute value is two bounds. Its definition would instead split on the sign, which
// doubles the cases with each rounding error of a goal.

#include "theories/theories.h"

namespace smtlink::theories {
namespace {

// Where the bound is no small constant, the search for bounds on a loop does better with the sign.
bool is_an_error(const Match& m) {
  const mpq_class largest(1, 1024);
  // If the sign is known, X is its own size, and the rules would match what they have made.
  const std::optional<Id> size = m.builder.kernel().find({term::sym<"ABS">(), {m["X"]}});
  return size && *size != m["X"] && m.builder.node(*size).op == Op::kIf &&
         (!m.constant("C") || m.builder.node(m["C"]).head.real() <= largest) &&
         m.builder.node(m["X"]).op != Op::kIf;
}

}  // namespace

TheoryPointer sizes(const Context& context) {
  const auto opened = [](std::string_view lemma, std::string_view trigger) {
    return Rule{lemma,          on(trigger),          Use::kRewrite,   is_an_error,
                Effort::kBasic, Rule::kAnyGeneration, Matching::kCalls};
  };
  static const std::vector<Rule> rules = {
      opened("SIZE-IS-ABOVE", "(< C (ABS X))"),
      opened("SIZE-IS-BELOW", "(< (ABS X) C)"),
  };
  context.rules.add(rules);
  return std::make_unique<Theory>();
}

}  // namespace smtlink::theories
