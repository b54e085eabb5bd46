// From samples of a height before and after a step, the phases in which it comes down.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <vector>

namespace smtlink::induction {

struct Drop {
  mpq_class before;
  mpq_class after;
};

// A step from a height H of at most HIGH leads to at most LOW, or to at most RATE * H + OFFSET.
// So within STEPS steps the height is at most LOW.
struct Phase {
  mpq_class low;
  mpq_class high;
  mpq_class rate;
  mpq_class offset;
  long steps;
};
using Funnel = std::vector<Phase>;  // The lowest comes first.

long steps_of(const Funnel& funnel);
// From TOP to TARGET in at most STEPS, with as few phases as will do and as much room for error as
// the steps allow. With no STEPS, in about as few steps as possible.
std::optional<Funnel> fit_funnel(std::vector<Drop> drops, const mpq_class& top,
                                 const mpq_class& target, std::optional<long> steps);
// About where the height stops falling fast, if that is well below TOP.
std::optional<mpq_class> resting_level(std::vector<Drop> drops, const mpq_class& top, long steps);

}  // namespace smtlink::induction
