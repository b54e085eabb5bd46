#include "induction/algorithms/depth.h"

#include "induction/terms/unfolder.h"
#include "term/primitives.h"

namespace smtlink::induction {
namespace {

constexpr int kLeastDepth = 5;
constexpr int kExplodingDepth = 11;
constexpr int kProbedLevels = 5;

// Far cheaper than opening the goal, and false of most goals.
bool reaches_recursion(const Value& term, building::World& world, Terms& seen) {
  bool reaches = false;
  term::for_each_call(term, [&](const Value& each) {
    const Value& name = each.car();
    if (reaches || term::is_primitive(name) || term::op_of(name) != term::Op::kOther ||
        contains(seen, name))
      return;
    seen.push_back(name);
    const building::Function& function = world.function(name);
    if (function.predefined || function.data_type || function.of_stobj) return;
    reaches = function.recursive || reaches_recursion(function.body, world, seen);
  });
  return reaches;
}

// The greatest of the call's measured arguments, if they are all constant integers.
mpq_class steps_of(Unfolder& unfolder, const Value& call) {
  mpq_class steps = 0;
  for (const Value& argument : unfolder.measured(call)) {
    const Value value = unfolder.simplified(argument);
    if (!term::is_quoted(value) || !value[1].is_integer()) return 0;
    steps = std::max(steps, value[1].real());
  }
  return steps;
}

bool doubles_at_each_level(Unfolder& unfolder, const Value& call) {
  Terms level{call};
  for (int i = 0; i < kProbedLevels; ++i) {
    Terms next;
    for (const Value& each : level)
      add_all(next, unfolder.inner_calls(call.car(), unfolder.simplified(unfolder.body(each))));
    if (next.size() < 2 * level.size()) return false;
    if (next.size() >= std::size_t{1} << kProbedLevels) break;
    level = std::move(next);
  }
  return true;
}

}  // namespace

Depth depth_of(const Value& literals, const building::Options& options, building::World& world) {
  Terms seen;
  if (literals.is_nil() || !reaches_recursion(literals.items().back().car(), world, seen))
    return {};
  building::Options whole = options;
  Unfolder unfolder(world, whole);
  Depth depth;
  try {
    const Value claim = unfolder.exposed(literals.items().back().car());
    if (!unfolder.recurrences(claim).empty()) return {};
    const Terms calls = subterms(claim, [&](const Value& each) {
      if (!is_call(each) || term::is_primitive(each.car()) ||
          term::op_of(each.car()) != term::Op::kOther || options.functions.contains(each.car()))
        return false;
      const building::Function& function = world.function(each.car());
      return function.recursive && !function.predefined && !variables_of({each}).empty() &&
             steps_of(unfolder, each) >= kLeastDepth;
    });
    for (const Value& each : calls) add(depth.functions, each.car());
    whole.undriven = depth.functions;
    depth.explodes = std::ranges::any_of(calls, [&](const Value& each) {
      return steps_of(unfolder, each) >= kExplodingDepth && doubles_at_each_level(unfolder, each);
    });
  } catch (const TooLarge&) {
    // What has been found so far stands.
  }
  return depth;
}

}  // namespace smtlink::induction
