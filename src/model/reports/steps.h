// The longest recursion in an evaluation, as a table with a row for each step.
#pragma once

#include "model/reports/writer.h"

namespace smtlink::model {

std::vector<std::string> tabulate_steps(building::World& world, Writer& writer, const Value& term,
                                        const Environment& point);

}  // namespace smtlink::model
