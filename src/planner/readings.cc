#include "planner/readings.h"

#include "planner/explain.h"
#include "planner/irrational.h"

namespace smtlink::planner {

Readings::Readings(const Value& literals, const Options& options, const Tools& tools,
                   const Manner& manner)
    : literals_(literals),
      options_(options),
      tools_(tools),
      manner_(manner),
      refinement_(literals, options, tools, manner_) {}

bool Readings::has_circuit() const {
  return prospect_.value_or(Prospect::kNone) != Prospect::kNone &&
         (!circuit_ || !circuit_->is_over());
}

bool Readings::is_waiting_for_circuit() const {
  return has_circuit() && (manner_.waits_for_any_circuit || prospect_ == Prospect::kLikely);
}

Answer Readings::step(Budget budget) {
  if (!prospect_) {
    Answer answer = refinement_.step(budget);
    const bool is_open = !options_.custom && !answer.decided() && !refinement_.is_over();
    prospect_ = is_open ? circuit_prospect(refinement_.goal().builder()) : Prospect::kNone;
    began_ = work::spent();
    return answer;
  }
  if (!has_circuit()) return refinement_.step(budget);
  // The file of :smtlib is the arithmetic reading's query, so that must get to be written.
  if (!circuit_ && prospect_ == Prospect::kLikely && !options_.smtlib)
    return wait_for_circuit(budget.at_most(tuning::kCircuitHeadStart));
  const Work until_look = circuit_ ? age() / tuning::kRoundPart : tuning::kCircuitDelay - age();
  Answer answer = refinement_.step(budget.at_most(std::max(until_look, tuning::kShortestRound)));
  if (answer.decided() || (!circuit_ && age() < tuning::kCircuitDelay)) return answer;
  return wait_for_circuit(Budget::of(0));
}

Answer Readings::wait_for_circuit(Budget budget) {
  Judge& judge = refinement_.judge();
  if (!circuit_)
    circuit_.emplace(literals_, options_, tools_.world, manner_.ceiling, judge.falsifier());
  work::Profile::Entry entry(tools_.stages, "waiting for the circuit", "no answer");
  const auto finding = circuit_->wait(budget);
  if (finding) entry.outcome = "an answer";
  if (!finding) return {};
  if (const auto* values = std::get_if<model::Environment>(&*finding))
    return judge.counterexample(*values);
  const auto& [plan, certificate] = std::get<CircuitReading::Proof>(*finding);
  Answer answer{Answer::Kind::kProved, plan, certificate};
  if (!options_.explain) return answer;
  return answer.say(explain_circuit(circuit_->goal().builder(), refinement_.goal().literals(),
                                    circuit_->query().abstraction));
}

Answer Readings::verdict() {
  Answer answer = refinement_.verdict();
  if (!answer.decided() && circuit_ && !circuit_->fault().empty())
    answer.say({circuit_->fault() + "."});
  return answer;
}

}  // namespace smtlink::planner
