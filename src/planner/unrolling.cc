#include "planner/unrolling.h"

#include <algorithm>

#include "building/limits.h"
#include "building/ranges.h"
#include "tuning/tuning.h"

namespace smtlink::planner {
namespace {

using namespace building;  // NOLINT(google-build-using-namespace)

bool is_closed_recursion(const Builder& builder, const Call& call) {
  if (!call.closed || call.origin.generation > 0 || !builder.is_live(call.result)) return false;
  return call.key.function == term::sym<"EXPT">() ||
         (!builder.is_interpreted(call.key.function) && !builder.is_postponed(call.key.function) &&
          builder.world().function(call.key.function).recursive);
}

int times_opened(const Call& call) {
  for (const Nesting* at = call.origin.nesting.get(); at != nullptr; at = at->outer.get()) {
    if (at->function == call.key.function) return std::min(at->count, call.origin.level);
  }
  return 0;
}

// Whether the hypotheses keep its recursion short enough to unroll.
bool is_short(const Builder& builder, const Call& call) {
  const Function& function = builder.world().function(call.key.function);
  Ranges ranges(builder);
  const auto is_small = [&](Id id) {
    return ranges.of(id).high.value_or(kDefaultDepth) < kDefaultDepth;
  };
  for (std::size_t i = 0; i < function.formals.size(); ++i) {
    if (std::ranges::count(function.measured, function.formals[i]) == 0) continue;
    if (is_small(call.key.args[i])) return true;
  }
  return std::ranges::any_of(builder.calls_of(term::sym<"LEN">()), [&](const Call* length) {
    return length->origin.level == 0 && is_small(length->result);
  });
}

Work unrolling_allowance(const Builder& builder, Work budget) {
  const Call* deepest = nullptr;
  for (const Call& call : builder.calls()) {
    if (!is_closed_recursion(builder, call)) continue;
    if (deepest == nullptr || times_opened(call) > times_opened(*deepest)) deepest = &call;
  }
  if (deepest == nullptr) return kEndless;
  const int depth = times_opened(*deepest);
  if (is_short(builder, *deepest)) return budget / tuning::kUnhurriedPart;
  if (depth == 0) return std::min(budget / tuning::kUnhurriedPart, tuning::kLatestInduction);
  if (depth >= tuning::kDivergence) return 0;
  const Work part = budget / tuning::kFirstStallPart;
  return std::min(part, depth == 1 ? tuning::kLatestInduction : tuning::kSlowUnrolling);
}

// Records have many theorems, which their own theory knows better.
Work lemma_allowance(const Builder& builder, Work budget) {
  bool has_own_functions = false;
  for (const Call& call : builder.calls()) {
    if (call.origin.generation > 0 || builder.is_interpreted(call.key.function)) continue;
    const Function& function = builder.world().function(call.key.function);
    if (function.data_type) return kEndless;
    has_own_functions = has_own_functions || !function.predefined;
  }
  return has_own_functions ? std::min(budget / tuning::kLemmaSearchPart, tuning::kLatestLemmaSearch)
                           : kEndless;
}

}  // namespace

bool has_recursion(const Builder& builder) {
  return std::ranges::any_of(builder.calls(),
                             [&](const Call& call) { return is_closed_recursion(builder, call); });
}

bool has_own_structure(const Builder& builder) {
  return std::ranges::any_of(builder.calls(), [&](const Call& call) {
    if (call.origin.generation > 0 || builder.is_interpreted(call.key.function)) return false;
    const Function& function = builder.world().function(call.key.function);
    return function.of_stobj || (function.recursive && (call.closed || !function.predefined));
  });
}

bool is_about_structure(const Builder& builder) {
  bool walks = false;
  for (const Call& call : builder.calls()) {
    if (call.key.function == term::sym<"BINARY-*">() && call.origin.generation == 0) return false;
    if (!is_closed_recursion(builder, call) || builder.is_interpreted(call.key.function)) continue;
    const Function& function = builder.world().function(call.key.function);
    bool multiplies = false;
    term::for_each_call(function.body, [&](const Value& each) {
      walks = walks || each.car() == term::sym<"CDR">();
      multiplies = multiplies || each.car() == term::sym<"BINARY-*">();
    });
    if (multiplies) return false;
  }
  return walks;
}

Work work_before_search(const Builder& builder, Work budget) {
  return std::min(unrolling_allowance(builder, budget), lemma_allowance(builder, budget));
}

}  // namespace smtlink::planner
