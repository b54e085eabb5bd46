// How much trouble the planner takes over one goal. The defaults are for the user's own.
#pragma once

#include "tuning/tuning.h"
#include "work/budget.h"

namespace smtlink::planner {

struct Manner {
  Work scale;      // What the goal is expected to get. A solver stalls at some part of it.
  Budget ceiling;  // Not even building a formula goes on beyond this.
  int most_rounds = tuning::kMostRounds;
  int most_trials = tuning::kManyTrials;
  bool reports = true;                // Somebody will read the counterexample, or the reason.
  bool examines = true;               // Z3's word is cross-examined.
  bool waits_out_linear = true;       // A stall in linear arithmetic brings no more facts.
  bool waits_for_any_circuit = true;  // And not only for one that is likely to decide the goal.
  bool cites = false;                 // Find which theorems the proof needs.
};

}  // namespace smtlink::planner
