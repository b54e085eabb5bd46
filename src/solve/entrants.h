// Which solvers enter the race for a formula. They depend only on its shape.
#pragma once

#include <vector>

#include "solve/race.h"
#include "wire/value.h"

namespace smtlink::solve {

// What the formula is likely to have. The solvers that would find that start first.
enum class Expectation : std::uint8_t { kModel, kEither, kCertificate };

std::vector<Entrant> deciding_entrants(const core::Formula& formula, Expectation expected);

// Those that join when Z3 has said "unsat", to look for the model that it may have missed.
std::vector<Entrant> doubting_entrants(const core::Formula& formula);

// STRATEGY is "READING METHOD VARIANT", of a run that is known to find a model.
Entrant dissenting_entrant(const std::string& strategy);

// REQUEST is for trusted::examine.
Entrant examining_entrant(const std::string& request);

Entrant custom_entrant(const Value& configuration, const std::string& comments);

// Cores serve :explain, and never trim a plan: the smaller formula would have to be solved again,
// and nlsat's time can swing by orders of magnitude.
std::vector<Entrant> trimming_entrants(const core::Formula& formula);

}  // namespace smtlink::solve
