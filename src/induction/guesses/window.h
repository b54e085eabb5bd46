// Which values of an integer are worth a mode each.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <vector>

#include "induction/systems/system.h"
#include "numbers/interval.h"

namespace smtlink::induction {

// What a goal says of an integer in its state.
struct Habits {
  Interval<std::optional<mpz_class>> range;  // It is known to stay within this.
  std::vector<mpz_class> samples;
  std::vector<mpz_class> landmarks{};  // The constants that a step compares it with.
};

// Runs of at most ROOM values, likeliest first. A short range is the only one. Otherwise one lies
// round the landmarks, and one where the samples do.
std::vector<Interval<mpz_class>> windows_for(const Habits& habits, long room);

// For each window, at most COUNT cases: each of its values, and one on either side.
std::vector<Terms> cases_by_window(Problem& problem, const System& system, const Value& integer,
                                   const Terms& settled, std::size_t count);

}  // namespace smtlink::induction
