#include "certificate/words/diagram.h"

#include <algorithm>
#include <bit>
#include <map>

#include "tuning/tuning.h"

namespace smtlink::words {
namespace {

// The checker recurs no deeper.
constexpr std::size_t kMostDiagramInputs = 3900;
constexpr std::size_t kLargestCache = std::size_t{1} << 21U;

class Diagrams {
 public:
  Diagrams(std::size_t most, const Stop& stop)
      : most_(most), stop_(stop), cache_(std::min(std::bit_ceil(most), kLargestCache)) {}

  Signal variable() { return nodes_.input(0, std::nullopt); }
  [[nodiscard]] std::size_t steps() const { return steps_; }
  [[nodiscard]] bool gave_up() const { return steps_ > most_ || stop_; }

  Signal choose(const Gate& raw) {
    const Gate gate = simplified(raw);
    if (const Signal plain = plain_choice(gate); plain != 0) return plain;
    auto& entry = cache_[hash_of(gate) & (cache_.size() - 1)];
    if (entry.first == gate) return entry.second;
    ++steps_;
    work::charge(tuning::kDiagramStep);
    if (gave_up()) return kLow;
    Signal input = first_test(gate.test);
    for (const Signal branch : {gate.then, gate.otherwise}) {
      if (!is_constant(branch)) input = std::min(input, first_test(branch));
    }
    const auto side = [&](bool truth) {
      return choose({cofactor(gate.test, input, truth), cofactor(gate.then, input, truth),
                     cofactor(gate.otherwise, input, truth)});
    };
    const Signal then = side(true);
    entry = {gate, nodes_.choose(input, then, side(false))};
    return entry.second;
  }

  // By variable, values that make DIAGRAM true, with as few set as one path allows.
  [[nodiscard]] std::map<Signal, bool> path(Signal diagram) const {
    std::map<Signal, bool> values;
    while (!is_constant(diagram)) {
      const Signal input = first_test(diagram);
      values[input] = cofactor(diagram, input, false) == kLow;
      diagram = cofactor(diagram, input, values[input]);
    }
    return values;
  }

 private:
  [[nodiscard]] Signal first_test(Signal s) const {
    return nodes_[s].test != 0 ? nodes_[s].test : std::abs(s);
  }

  [[nodiscard]] Signal cofactor(Signal s, Signal input, bool truth) const {
    if (first_test(s) != input) return s;
    const Gate gate = nodes_[s].test != 0 ? nodes_[s] : Gate{input, kHigh, kLow};
    const Signal branch = truth ? gate.then : gate.otherwise;
    return s > 0 ? branch : -branch;
  }

  std::size_t most_;
  const Stop& stop_;
  std::vector<std::pair<Gate, Signal>> cache_;
  Circuit nodes_;
  std::size_t steps_ = 0;
};

// By gate, whether it helps to say how far something is shifted.
std::vector<bool> steering_gates(const Blasting& blasting) {
  std::vector<bool> steers(gate_of(blasting.circuit.last()) + 1);
  for (const core::Id amount : blasting.amounts) {
    for (const Signal s : blasting.words[amount].bus) steers[gate_of(s)] = true;
  }
  for (Signal id = blasting.circuit.last(); id > 1; --id) {
    const Gate& gate = blasting.circuit[id];
    if (!steers[id]) continue;
    for (const Signal s : {gate.test, gate.then, gate.otherwise}) steers[gate_of(s)] = true;
  }
  return steers;
}

// By gate, when a walk from the root first meets it.
std::vector<int> walk_times(const Circuit& circuit, Signal root) {
  std::vector<int> times(gate_of(circuit.last()) + 1);
  int now = 0;
  for (std::vector<Signal> stack{root}; !stack.empty();) {
    const Signal s = stack.back();
    stack.pop_back();
    if (s == 0 || times[gate_of(s)] != 0) continue;
    times[gate_of(s)] = ++now;
    std::array<Signal, 3> parts{circuit[s].test, circuit[s].then, circuit[s].otherwise};
    std::sort(parts.begin(), parts.end(),
              [](Signal a, Signal b) { return gate_of(a) > gate_of(b); });
    stack.insert(stack.end(), parts.begin(), parts.end());
  }
  return times;
}

}  // namespace

// Booleans and shift amounts choose between cases, so they come first. Then words are interleaved,
// with the high bits first so that each carry is built on the one before.
std::vector<std::vector<Input>> input_orders(const Blasting& blasting) {
  const std::vector<int> times = walk_times(blasting.circuit, blasting.root);
  const std::vector<bool> steers = steering_gates(blasting);
  std::vector<Input> inputs = blasting.circuit.inputs();
  std::erase_if(inputs, [&](const Input& input) { return times[input.signal] == 0; });
  if (inputs.size() > kMostDiagramInputs) return {};
  std::vector<std::vector<Input>> orders;
  const auto order_by = [&](auto place) {
    const auto key = [&](const Input& input) {
      return std::pair(input.bit && !steers[input.signal], place(input));
    };
    std::stable_sort(inputs.begin(), inputs.end(),
                     [&](const Input& a, const Input& b) { return key(a) < key(b); });
    orders.push_back(inputs);
  };
  order_by([](const Input& input) { return -input.bit.value_or(0); });
  order_by([&](const Input& input) { return times[input.signal]; });
  return orders;
}

Verdict decide_by_diagram(const Circuit& circuit, Signal root, const std::vector<Input>& order,
                          std::size_t most, const Stop& stop) {
  Diagrams diagrams(most, stop);
  const std::vector<bool> cone = circuit.cone(root);
  std::vector<Signal> drawn(cone.size(), kHigh);
  const auto diagram_of = [&](Signal s) { return s > 0 ? drawn[s] : -drawn[-s]; };
  for (const Input& input : order) drawn[input.signal] = diagrams.variable();
  for (Signal id = 2; id <= std::abs(root); ++id) {
    const Gate& gate = circuit[id];
    if (!cone[id] || gate.test == 0) continue;
    drawn[id] =
        diagrams.choose({diagram_of(gate.test), diagram_of(gate.then), diagram_of(gate.otherwise)});
    if (diagrams.gave_up()) return {};
  }
  if (diagram_of(root) == kLow) return DiagramProof{order, diagrams.steps()};
  std::map<Signal, bool> path = diagrams.path(diagram_of(root));
  Solution solution(cone.size());
  for (const Input& input : order) solution[input.signal] = path[drawn[input.signal]];
  return solution;
}

}  // namespace smtlink::words
