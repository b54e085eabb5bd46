#include "planner/circuit_reading.h"

#include <algorithm>

#include "building/limits.h"
#include "building/nodes.h"
#include "model/concrete.h"
#include "tuning/tuning.h"

namespace smtlink::planner {

using term::sym;

Prospect circuit_prospect(const Builder& arithmetic) {
  const auto mentions = [&](const Value& function) {
    return std::ranges::any_of(arithmetic.calls_of(function), [&](const Call* call) {
      return !arithmetic.is_constant(call->result);
    });
  };
  if (mentions(sym<"BINARY-LOGAND">()) || mentions(sym<"BINARY-LOGIOR">()) ||
      mentions(sym<"BINARY-LOGXOR">()) || mentions(sym<"LOGBITP">()) ||
      mentions(sym<"LOGCOUNT">()) || mentions(sym<"INTEGER-LENGTH">())) {
    return Prospect::kLikely;
  }
  const bool has_integers = std::ranges::any_of(arithmetic.live_nodes(), [&](Id id) {
    return arithmetic.node(id).opaque() && arithmetic.has_type(id, kernel::kInteger);
  });
  return has_integers ? Prospect::kPossible : Prospect::kNone;
}

CircuitReading::CircuitReading(const Value& literals, const Options& options, World& world,
                               Budget ceiling, model::Falsifier& falsifier)
    : goal_(literals, options, world, ceiling, theories::Reading::kCircuit), falsifier_(falsifier) {
  start([&] {
    goal_.assume_goal_is_false();
    goal_.assume_claims();
    return true;
  });
}

void CircuitReading::start(const std::function<bool()>& add_facts) {
  search_.reset();
  try {
    if (!add_facts()) return;
    goal_.saturate();
  } catch (const Contradiction&) {
    // The formula is then plainly false.
  } catch (const Refusal&) {
    return;  // The arithmetic reading meets the same limit, and tells the user.
  }
  query_ = goal_.query();
  const Builder& builder = goal_.builder();
  const auto core_node = [&](Id id) { return query_.abstraction.views[id].value().real; };
  const auto is_integer = [&](Id id) { return builder.has_type(id, kernel::kInteger); };
  std::vector<words::Link> links;
  operations_.clear();
  for (const Id id : query_.live) {
    const kernel::Node& node = builder.node(id);
    const auto operation = node.op == Op::kOther ? term::word_operation(node.head) : std::nullopt;
    if (!operation || !is_integer(id) || !std::ranges::all_of(node.args, is_integer)) continue;
    operations_.push_back(id);
    links.push_back(
        {core_node(id), *operation, core_node(node.args.front()), core_node(node.args.back())});
  }
  search_ = words::Search::start(query_.abstraction.formula, links);
}

// An integer that the circuit knows only by its residues takes the one with the largest modulus.
std::optional<model::Environment> CircuitReading::confirm(const model::Model& model) {
  const Builder& builder = goal_.builder();
  if (const auto records = model::concretise_by_fields(builder, model)) {
    if (auto found = falsifier_.confirm(*records, true)) return found;
  }
  model::Environment values = model::concretise(builder, model);
  if (auto found = falsifier_.confirm(values, true)) return found;
  std::map<Id, mpq_class> moduli;
  for (const Call* call : builder.calls_of(sym<"MOD">())) {
    Id whole = call->key.args[0];
    if (builder.node(whole).head == sym<"IFIX">() && !builder.node(whole).args.empty()) {
      whole = builder.node(whole).args[0];
    }
    const mpq_class& modulus = builder.node(call->key.args[1]).head.real();
    const auto residue = model.value(call->result);
    if (!call->closed || builder.node(whole).op != Op::kVariable || !residue ||
        modulus <= moduli[whole]) {
      continue;
    }
    moduli[whole] = modulus;
    for (auto& [name, value] : values) {
      if (name == builder.node(whole).head) value = *residue;
    }
  }
  return falsifier_.confirm(values, true);
}

std::optional<CircuitReading::Finding> CircuitReading::wait(Budget budget) {
  while (search_) {
    const std::optional<words::Search::Result> result = search_->wait(budget);
    if (!result) break;
    search_.reset();
    if (!result->certificate.is_nil()) {
      return Proof{goal_.builder().kernel().plan(query_.extent, query_.live, operations_),
                   result->certificate};
    }
    fault_ = result->fault;
    if (!result->values) break;
    const model::Model model(goal_.builder(), query_.abstraction, *result->values);
    if (auto found = confirm(model)) return *found;
    start([&] {
      return ++rounds_ < tuning::kMostCircuitRounds &&
             (goal_.refine({&model, Effort::kBasic}) || goal_.refine({&model, Effort::kNewTerms}));
    });
  }
  return std::nullopt;
}

}  // namespace smtlink::planner
