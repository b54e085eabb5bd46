// Which strategies enter the race for a formula. They depend only on its shape.
#pragma once

#include <vector>

#include "solve/race.h"

namespace smtlink::solve {

std::vector<Entrant> deciding_entrants(const core::Formula& formula, Clock::duration limit);

Entrant certifying_entrant(Clock::duration limit);

Entrant cases_entrant(const std::string& script);

Entrant custom_entrant(const Value& configuration, const std::string& comments);

std::vector<Entrant> trimming_entrants(const core::Formula& formula);

}  // namespace smtlink::solve
