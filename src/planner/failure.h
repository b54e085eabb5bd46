// Names the cause of a goal's failure, and offers only what fits it.
#pragma once

#include "planner/explain.h"

namespace smtlink::planner {

// The solver gave no answer, or no certificate, in the last of that many ROUNDS.
Lines explain_silence(const Builder& builder, const core::Formula& formula,
                      const solve::Outcome& outcome, int rounds);

// The solvers stalled on a polynomial whose degree is above LIMIT.
Lines explain_degree(const Builder& builder, long limit);

// Models were still coming when the time, or else the rounds, ran out.
Lines explain_unfinished(const Builder& builder, int rounds, bool out_of_work);

}  // namespace smtlink::planner
