#include "certificate/conjunction/cores.h"

#include <algorithm>

namespace smtlink::certificate {
namespace {

bool is_bound(const Fact& fact) {
  return fact->polynomial.degree() == 1 && fact->polynomial.without_constant().size() == 1 &&
         fact->signs != kNonZero;
}

}  // namespace

Facts shrunk(Context& context, Facts facts, unsigned work) {
  std::size_t end = facts.size();
  for (std::size_t chunk = std::max<std::size_t>(1, end / 4); end > 0;) {
    chunk = std::min(chunk, end);
    Facts rest = facts;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(end - chunk),
               rest.begin() + static_cast<std::ptrdiff_t>(end));
    const bool spare = context.oracle().decide(rest, work).verdict == Verdict::kInfeasible;
    if (spare) facts = std::move(rest);
    if (spare || chunk == 1) end -= chunk;
    chunk = spare ? 2 * chunk : std::max<std::size_t>(1, chunk / 2);
  }
  return facts;
}

Facts with_bounds(Facts core, const Facts& facts) {
  const std::set<Variable> variables = variables_of(core);
  for (const Fact& fact : facts) {
    if (is_bound(fact) && variables.contains(fact->polynomial.leading()[0]) &&
        std::find(core.begin(), core.end(), fact) == core.end()) {
      core.push_back(fact);
    }
  }
  return core;
}

}  // namespace smtlink::certificate
