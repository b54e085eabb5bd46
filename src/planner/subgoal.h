// The one place where a search sets itself a goal: a case of an induction, a trial with some
// theorems, or a variation for advice. Only a certificate proves one, and nobody reads its failure.
#pragma once

#include "planner/answer.h"
#include "work/budget.h"

namespace smtlink::planner {

struct Subgoal {
  Value literals;
  building::Options options;
  Work work = 0;
  Work grace = 0;      // More work for a certificate, once Z3 has found no model.
  bool cites = false;  // Find which theorems the proof needs.
};

Answer attempt(Subgoal subgoal, const Tools& tools);

}  // namespace smtlink::planner
