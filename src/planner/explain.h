// What the planner tells the user about a proof, or about the lack of one.
#pragma once

#include <string>
#include <vector>

#include "kernel/abstraction.h"
#include "model/falsifier.h"
#include "model/model.h"
#include "solve/outcome.h"

namespace smtlink::planner {

using namespace building;  // NOLINT(google-build-using-namespace)

using Lines = std::vector<std::string>;

// The hypotheses, lemma instances and definitions behind the NEEDED assertions.
Lines explain_proof(const Builder& builder, const std::vector<model::Literal>& literals,
                    const kernel::Abstraction& abstraction, const std::vector<std::size_t>& needed);

// The same for a circuit, whose proof does not say which assertions it needed.
Lines explain_circuit(const Builder& builder, const std::vector<model::Literal>& literals,
                      const kernel::Abstraction& abstraction);

// Why a model is not a counterexample, and what to try.
Lines explain_model(const Builder& builder, const kernel::Abstraction& abstraction,
                    const solve::Outcome& outcome, const model::Model& model);

// SMT-LIB comments that say which of the user's terms each variable stands for.
std::string describe_variables(const Builder& builder, const kernel::Abstraction& abstraction);

// Writes the formula as an SMT-LIB script, under those comments.
void write_smtlib(const std::string& file, const Builder& builder,
                  const kernel::Abstraction& abstraction);

}  // namespace smtlink::planner
