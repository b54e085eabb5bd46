// A goal's two readings, side by side: as arithmetic, and if it has integers as a circuit.
#pragma once

#include "planner/circuit_reading.h"
#include "planner/refinement.h"

namespace smtlink::planner {

class Readings {
 public:
  // LITERALS, OPTIONS and TOOLS must outlive it.
  Readings(const Value& literals, const Options& options, const Tools& tools, const Manner& manner);

  // One step of refinement, and a look at the circuit. Each of these two gives a proof, a
  // counterexample or an empty answer.
  Answer step(Budget budget);
  Answer wait_for_circuit(Budget budget);
  // What there is to say if it gets no more work.
  Answer verdict();

  [[nodiscard]] bool is_waiting_for_circuit() const;
  [[nodiscard]] Refinement& refinement() { return refinement_; }

 private:
  [[nodiscard]] bool has_circuit() const;
  [[nodiscard]] Work age() const { return work::spent() - began_; }

  const Value& literals_;
  const Options& options_;
  const Tools& tools_;
  Manner manner_;
  Refinement refinement_;
  std::optional<Prospect> prospect_;  // Known once the goal has been read.
  std::optional<CircuitReading> circuit_;
  Work began_ = work::spent();
};

}  // namespace smtlink::planner
