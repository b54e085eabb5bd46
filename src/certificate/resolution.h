// Turns the clauses that the SAT solver learned into steps with hints, and drops what the
// contradiction does not need.
#pragma once

#include <optional>
#include <vector>

#include "certificate/context.h"
#include "certificate/problem.h"
#include "wire/value.h"

namespace smtlink::certificate {

struct NodeClause {
  Clause clause;
  int node = 0;  // 0 for an assertion or a constant, which the checker assigns by itself.
};

std::vector<NodeClause> node_clauses(const Problem& problem);

// Each of LEARNED must follow by unit propagation from GIVEN, LEMMAS and those before it, and so
// must a conflict at the end.
std::optional<Value> write_certificate(const Context& context, const Problem& problem,
                                       const std::vector<NodeClause>& given,
                                       const std::vector<Lemma>& lemmas,
                                       const std::vector<Clause>& learned);

}  // namespace smtlink::certificate
