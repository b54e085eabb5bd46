#include "certificate/writing/find.h"

#include "certificate/writing/resolution.h"

namespace smtlink::certificate {

Finding find_certificate(z3::context& z3, const core::Formula& formula,
                         std::chrono::steady_clock::time_point deadline) {
  // Node 0 has no literal, and a variable's spare bits hold a modulus.
  if (formula.nodes.empty() || formula.nodes.size() >= (1U << kNodeBits)) return {};
  const core::Op first = formula.nodes[0].op;
  if (first == core::Op::kTrue || first == core::Op::kFalse || first == core::Op::kBool) return {};
  try {
    Context context(z3, integer_nodes(formula), deadline);
    if (const std::optional<Refutation> found = refute_formula(context, formula)) {
      return {write_certificate(context, *found), {}};
    }
    Point suspect = context.solution();
    std::erase_if(suspect, [](const auto& entry) { return modulus_of(entry.first) != 0; });
    return {{}, suspect};
  } catch (const OutOfTime&) {
    return {};
  }
}

}  // namespace smtlink::certificate
