// Claims with no constant number of steps: rates, and bounds that are met sooner or later.
#include "induction/settling/settling.h"
#include "induction/terms/atoms.h"
#include "numbers/rational.h"

namespace smtlink::induction {
namespace {

constexpr int kMostStrides = 8;

// The least that a step gains while it ends above the target, in units of UNIT.
std::optional<mpq_class> least_gain(const Course& course, Region& region, const Value& height,
                                    const Value& target, const Value& unit) {
  std::optional<mpq_class> least;
  const Value excess = product(minus(height, target), call<"UNARY-/">(unit));
  for (const Drop& drop : region.drops_of(excess, std::nullopt)) {
    if (drop.after > 0)
      least =
          std::min(mpq_class(drop.before - drop.after), least.value_or(drop.before - drop.after));
  }
  course.problem.prover.check_budget();
  return least;
}

std::optional<Value> descend_by(const Course& course, Region& region, const Value& height,
                                const Value& target, const Value& unit) {
  for (int round = 0; round < kMostStrides; ++round) {
    const auto gain = least_gain(course, region, height, target, unit);
    if (!gain || *gain <= 0) return std::nullopt;
    const bool is_plain = round == 0 && bit_size(*gain) < 24;
    const Value share =
        constant(is_plain ? *gain : simplest_between(*gain / (2 << round), *gain / (1 << round)));
    const Value stride = unit == constant(1) ? share : product(share, unit);
    const Value promise = call<"IF">(at_most(Region::after(), target), truth(true),
                                     at_most(Region::after(), minus(height, stride)));
    const auto holds = region.steps_give(
        {}, height, promise, product(minus(Region::after(), height), call<"UNARY-/">(unit)));
    if (!holds) return std::nullopt;
    if (!*holds) continue;
    region.keep({}, height, promise);
    if (!course.prove(region, {at_most(height, sum(target, product(stride, course.steps_left)))},
                      course.system().claim))
      return std::nullopt;
    return call<"SMTLINK-STEPS">(course.at_start(minus(height, target)), stride);
  }
  return std::nullopt;
}

}  // namespace

bool prove_rate(const Course& course) {
  const Terms powers = subterms(course.bound, [&](const Value& part) {
    return part.car() == sym<"EXPT">() && part[2] == course.steps_asked &&
           !mentions(part[1], course.system().changing);
  });
  if (powers.size() != 1 || course.size_of_result.is_nil()) return false;
  const Value& rate = powers[0][1];
  const Value power = call<"EXPT">(rate, course.steps_left);
  const Value floor =
      course.problem.unfolder.simplified(replaced(course.bound, {{powers[0], constant(0)}}));
  Atoms atoms;
  const Polynomial offset = atoms.polynomial(floor);
  const auto above = [&](const Value& size) {
    return offset.is_zero() ? size : minus(size, atoms.term(offset));
  };
  Region region = course.first_region();
  const auto shrinks = [&](const Value& height, const Value& factor, const Value& claim) {
    const Value promise = at_most(Region::after(), product(factor, height));
    if (region.steps_give({}, height, promise, Region::after()) != true) return false;
    region.keep({}, height, promise);
    return course.prove(region, {}, claim);
  };
  if (shrinks(above(course.size), rate,
              at_most(above(course.size_of_result), product(above(course.size), power))))
    return true;
  if (!term::is_quoted(rate) || !offset.is_zero()) return false;
  const mpq_class squared = rate[1].real() * rate[1].real();
  const auto height = course.quadratic_height(region, squared);
  const Value& result = course.size_of_result.car() == sym<"ABS">() ? course.size_of_result[1]
                                                                    : course.size_of_result;
  return height &&
         shrinks(*height, constant(squared),
                 at_most(product(result, result), product(*height, product(power, power))));
}

std::optional<Value> prove_descent(const Course& course) {
  if (mentions(course.bound, variables_of({course.steps_asked}))) return std::nullopt;
  Region region = course.first_region();
  const bool is_constant = term::is_quoted(course.bound);
  Value target = course.bound;
  if (course.is_strict)
    target = course.problem.unfolder.simplified(product(constant(mpq_class(7, 8)), target));
  for (const Value& unit : is_constant ? Terms{constant(1)} : Terms{target, constant(1)}) {
    if (auto steps = descend_by(course, region, course.size, target, unit)) return steps;
  }
  const auto height = course.quadratic_height(region);
  target = course.problem.unfolder.simplified(product(target, target));
  return height ? descend_by(course, region, *height, target, is_constant ? constant(1) : target)
                : std::nullopt;
}

}  // namespace smtlink::induction
