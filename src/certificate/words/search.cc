#include "certificate/words/search.h"

#include <algorithm>
#include <new>

#include "certificate/boolean/cadical.h"
#include "certificate/words/diagram.h"
#include "certificate/words/sat.h"
#include "certificate/writing/script.h"
#include "tuning/tuning.h"

namespace smtlink::words {
namespace {

constexpr int kVersionWithWords = 2;

Value count(std::size_t n) { return Value::integer(static_cast<long>(n)); }

}  // namespace

std::unique_ptr<Search> Search::start(const core::Formula& formula,
                                      const std::vector<Link>& links) {
  Widths widths = find_widths(formula);
  std::optional<Blasting> blasting = blast(formula, links, widths);
  return blasting ? std::make_unique<Search>(std::move(widths), std::move(*blasting)) : nullptr;
}

Search::Search(Widths widths, Blasting blasting)
    : widths_(std::move(widths)),
      blasting_(std::move(blasting)),
      verdict_(std::async(std::launch::async, [this] {
        const work::Counting counting(meter_);
        try {
          return decide();
        } catch (const std::bad_alloc&) {
          return Verdict();
        }
      })) {}

Verdict Search::decide() const {
  const std::vector<std::vector<Input>> orders = input_orders(blasting_);
  std::optional<Sat> sat;
  for (const tuning::CircuitTurn& turn : tuning::kCircuitTurns) {
    for (const std::vector<Input>& order : orders) {
      Verdict verdict =
          decide_by_diagram(blasting_.circuit, blasting_.root, order, turn.diagram_steps, stop_);
      if (verdict.index() != 0 || stop_) return verdict;
    }
    if (!sat) sat.emplace(blasting_.circuit, blasting_.root, stop_);
    Verdict verdict = sat->decide(turn.conflicts);
    if (verdict.index() != 0 || stop_) return verdict;
  }
  return {};
}

Value Search::certificate(const std::vector<Value>& method) const {
  const Value step = Value::list(std::vector{Value::keyword("WORDS"), Value::list(blasting_.ranges),
                                             Value::integer(blasting_.circuit.last())},
                                 Value::list(method));
  return Value::list({Value::integer(kVersionWithWords), Value::list(widths_.closed), Value(),
                      certificate::tagged("PROPAGATE", widths_.hints), step});
}

bool Search::ends_within(Work work) {
  while (spent() <= work && !Budget::is_aborted()) {
    const std::chrono::milliseconds nap(std::clamp<Work>((work - spent()) / kUnit / 2, 1, 20));
    if (verdict_.wait_for(nap) == std::future_status::ready) return spent() <= work;
  }
  return false;
}

std::optional<Search::Result> Search::wait(Budget budget) {
  const Work so_far = work::spent() - began_;
  if (!ends_within(so_far + budget.left())) {
    work::charge(budget.left());
    return std::nullopt;
  }
  work::charge(std::max<Work>(0, spent() - so_far));
  Verdict verdict;
  Result result;
  try {
    verdict = verdict_.get();
  } catch (const certificate::UncheckableProof& fault) {
    result.fault = fault.what();
  }
  if (const auto* proof = std::get_if<DiagramProof>(&verdict)) {
    std::vector<Value> inputs;
    for (const auto& [signal, node, bit] : proof->order) {
      inputs.push_back(Value::list(std::vector{Value::integer(signal), Value::integer(node)},
                                   bit ? Value::integer(*bit) : Value()));
    }
    // The checker's cache forgets other results than ours does, so it gets steps to spare.
    result.certificate = certificate(
        {Value::keyword("DIAGRAM"), count(2 * proof->steps + 1000), Value::list(inputs)});
  } else if (auto* clauses = std::get_if<ClauseProof>(&verdict)) {
    result.certificate = certificate({Value::keyword("CLAUSES"), count(clauses->steps),
                                      Value::string(std::move(clauses->text))});
  } else if (const auto* solution = std::get_if<Solution>(&verdict)) {
    const std::vector<bool> gates = blasting_.circuit.simulate(*solution);
    std::vector<mpq_class>& values = result.values.emplace();
    for (std::size_t id = 0; id < blasting_.words.size(); ++id) {
      const Signal truth = blasting_.signals[id];
      values.emplace_back(truth != 0 ? mpz_class(value_of(truth, gates) ? 1 : 0)
                                     : number_on(blasting_.words[id].bus, gates));
    }
  }
  return result;
}

}  // namespace smtlink::words
