#include "building/ranges.h"

#include "term/primitives.h"

namespace smtlink::building {
namespace {

using End = std::optional<mpq_class>;

// A longer bound is dropped, as repeated products would make it grow without end.
constexpr std::size_t kLongestLimbs = 8;

void tighten(Range& range, const mpq_class& bound, bool lower) {
  End& end = lower ? range.low : range.high;
  if (!end || (lower ? *end < bound : bound < *end)) end = bound;
}

}  // namespace

// A branch that the test compares, as in MIN and MAX, is bounded by the other side.
Range Ranges::in_branch(Id test, bool holds, Id branch) {
  const kernel::Node& node = builder_.node(test);
  if (node.op == Op::kNot) return in_branch(node.args[0], !holds, branch);
  Range range = of(branch);
  for (std::size_t side = 0; node.op == Op::kLess && side < 2; ++side) {
    const bool lower = holds == (side == 1);
    const Range& other = of(node.args[1 - side]);
    const End& bound = lower ? other.low : other.high;
    if (node.args[side] == branch && bound) tighten(range, *bound, lower);
  }
  return range;
}

Range Ranges::from_arguments(const kernel::Node& node) {
  const auto arg = [&](std::size_t i) -> const Range& { return of(node.args[i]); };
  switch (node.op) {
    case Op::kConstant:
      return {node.head.real(), node.head.real()};
    case Op::kAdd:
      return arg(0) + arg(1);
    case Op::kNegate:
      return -arg(0);
    case Op::kMultiply:
      return arg(0) * arg(1);
    case Op::kIf:
      return hull(in_branch(node.args[0], true, node.args[1]),
                  in_branch(node.args[0], false, node.args[2]));
    case Op::kOther: {
      if (node.head == term::sym<"UNARY-/">()) return reciprocal(arg(0)).value_or(Range());
      if (node.head != term::sym<"FLOOR">()) return {};
      const Range quotient = arg(0) * reciprocal(arg(1)).value_or(Range());
      const auto floor = [](const End& end) { return end ? End(floor_of(*end)) : End(); };
      return {floor(quotient.low), floor(quotient.high)};
    }
    default:
      return {};
  }
}

const Range& Ranges::of(Id id) {
  if (const auto found = known_.find(id); found != known_.end()) return found->second;
  Range range = from_arguments(builder_.node(id));
  for (const Bound& bound : bounds_.of(id)) {
    mpq_class limit = builder_.node(bound.constant).head.real();
    if (bound.strict && limit.get_den() == 1 && builder_.has_type(id, kernel::kInteger)) {
      limit += bound.lower ? 1 : -1;
    }
    tighten(range, limit, bound.lower);
  }
  for (End* end : {&range.low, &range.high}) {
    if (*end &&
        mpz_size((*end)->get_num_mpz_t()) + mpz_size((*end)->get_den_mpz_t()) > kLongestLimbs) {
      end->reset();
    }
  }
  return known_[id] = std::move(range);
}

}  // namespace smtlink::building
