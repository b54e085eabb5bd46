// Chooses a cell that holds every solution of some facts.
#pragma once

#include <vector>

#include "certificate/fact.h"
#include "certificate/intervals.h"
#include "certificate/tensor.h"

namespace smtlink::certificate {

// The box of constant bounds. An axis may lack both ends.
Cell box_cell(const Facts& facts, const Intervals& intervals);

// Bounds each variable of ORDER by the earlier ones, where some fact does so more tightly than a
// constant. Such a cell follows a slanted or curved edge exactly, as no subdivided box can.
Cell nested_cell(const Facts& facts, const Intervals& intervals,
                 const std::vector<Variable>& order);

// Orders worth trying, the most promising first.
std::vector<std::vector<Variable>> variable_orders(const Facts& facts, std::size_t most);

}  // namespace smtlink::certificate
