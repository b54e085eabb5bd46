#include "certificate/writing/find.h"

#include "certificate/writing/resolution.h"

namespace smtlink::certificate {

Finding find_certificate(z3::context& z3, const core::Formula& formula) {
  // Node 0 has no literal, and a variable's spare bits hold a modulus.
  if (formula.nodes.empty() || formula.nodes.size() >= (1U << kNodeBits)) return {};
  const core::Op first = formula.nodes[0].op;
  if (first == core::Op::kTrue || first == core::Op::kFalse || first == core::Op::kBool) return {};
  Context context(z3, integer_nodes(formula));
  if (const std::optional<Refutation> found = refute_formula(context, formula)) {
    return {write_certificate(*found), {}};
  }
  Point suspect = context.solution();
  std::erase_if(suspect, [](const auto& entry) { return modulus_of(entry.first) != 0; });
  return {{}, suspect};
}

}  // namespace smtlink::certificate
