// Integers. Division and INTEGERP reduce to FLOOR, an integer variable between two bounds. Most
// nonlinear goals are then solved over the reals, where the gaps between integers have to be
// stated: at once for the goal's comparisons, and elsewhere when a model falls into one.
#include <algorithm>

#include "building/nodes.h"
#include "building/ranges.h"
#include "model/model.h"
#include "term/primitives.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using kernel::kInteger;
using term::sym;

bool both_integers(const Match& m) {
  return m.is("A", kInteger) && m.is("B", kInteger) && m["A"] != m["B"];
}

const std::vector<Rule>& integers_rules() {
  static const std::vector<Rule> rules = {
      {"CEILING-BY-FLOOR", on("(CEILING I J)"), Use::kRewrite},
      {"TRUNCATE-BY-FLOOR", on("(TRUNCATE I J)"), Use::kRewrite},
      {"NATURAL-QUOTIENT-BY-FLOOR", on("(NONNEGATIVE-INTEGER-QUOTIENT I J)"), Use::kRewrite},
      {"FLOOR-IS-INTEGER", on("(FLOOR I J)"), Use::kType},
      {"FLOOR-OF-IF", on("(FLOOR (IF C A B) J)"), Use::kRewrite,
       [](const Match& m) { return m.constant("A") || m.constant("B"); }},
      {"FLOOR-BRACKETS-QUOTIENT", on("(FLOOR I J)"), Use::kAlways,
       [](const Match& m) { return !m.constant("J") || !m.is("I", kernel::kRational); }},
      {"FLOOR-BRACKETS-DIVIDEND", on("(FLOOR I J)"), Use::kAlways,
       [](const Match& m) { return !m.constant("J") || m.is("I", kernel::kRational); }},
      {"REMAINDER-IS-AN-INTEGER", on("(FLOOR I J)"), Use::kAlways,
       [](const Match& m) {
         return !m.constant("J") && m.is("I", kInteger) && m.is("J", kInteger);
       }},
      {"FLOOR-OF-FLOOR", on("(FLOOR (FLOOR X Y) J)"), Use::kAlways,
       [](const Match& m) { return !m.constant("J") || !m.constant("Y"); }},
      {.lemma = "ROUND-BRACKETS-DIVIDEND",
       .triggers = on("(ROUND I J)"),
       .use = Use::kAlways,
       .filter = [](const Match& m) { return !m.constant("J"); },
       .rewritten_too = true},

      {"INTEGER-GAP", on("(< A B)"), Use::kIfViolated, both_integers},
      {"INTEGER-GAP", on("(EQUAL A B)"), Use::kIfViolated, both_integers},
      {"INTEGER-GAP", on("(EQUAL B A)"), Use::kIfViolated, both_integers},
  };
  return rules;
}

class Integers : public Theory {
 public:
  explicit Integers(Builder& builder) : builder_(builder) {}

  [[nodiscard]] bool interprets(const Value& function) const override {
    return function == sym<"FLOOR">();
  }

  void activate(const Call& call) override {
    if (call.key.function != sym<"INTEGERP">() || is_core_integer(call.key.args[0])) return;
    const Builder::From from(builder_, next_generation(call.origin));
    builder_.assume("INTEGER-IS-ITS-FLOOR", {{"X", call.key.args[0]}}, call.result);
  }

  void complete() override {
    round_ranges();
    if (gaps_stated_ || (!is_nonlinear(builder_) && builder_.calls_of(sym<"FLOOR">()).empty()))
      return;
    gaps_stated_ = true;
    for (const Value& relation : {sym<"<">(), sym<"EQUAL">()}) {
      for (const Call* call : std::vector(builder_.calls_of(relation))) {
        if (!builder_.is_live(call->result) || call->origin.generation > 0) continue;
        if (builder_.has_type(call->result, kernel::kNil) && relation == sym<"<">()) continue;
        const Builder::From from(builder_, next_generation(call->origin));
        state_gap(call->key.args[0], call->key.args[1], call->result);
        if (relation == sym<"EQUAL">())
          state_gap(call->key.args[1], call->key.args[0], call->result);
      }
    }
  }

  void refine(const Round& round) override {
    if (round.model == nullptr) return;
    std::vector<std::pair<Id, mpq_class>> variables;
    for (const Id id : builder_.live_nodes()) {
      if (!builder_.node(id).opaque() || !builder_.has_type(id, kInteger)) continue;
      const auto value = round.model->value(id);
      if (value && round.model->relevant(id)) variables.emplace_back(id, value->real());
    }
    const Builder::From from(builder_, {1, 0, nullptr});
    for (const auto& [a, low] : variables) {
      if (low.get_den() != 1 && (round.effort > Effort::kBasic || abs(low) < 2)) {
        state_gap(builder_.number(floor_of(low)), a, a);
      }
      for (const auto& [b, high] : variables) {
        if (low < high && high < low + 1) state_gap(a, b, a);
      }
    }
  }

 private:
  // Each floor's range is rounded inwards. Down a chain of fixed-point steps, that is what keeps
  // the bounds from drifting.
  void round_ranges() {
    const auto& floors = builder_.calls_of(sym<"FLOOR">());
    const Builder::From from(builder_, {1, 0, nullptr});
    Ranges ranges(builder_);
    for (; floors_rounded_ < floors.size(); ++floors_rounded_) {
      const Call& call = *floors[floors_rounded_];
      if (!call.closed || call.origin.generation > 0) continue;
      const Range range = ranges.of(call.result);
      if (range.low) state_gap(builder_.number(*range.low - 1), call.result, call.result);
      if (range.high) state_gap(builder_.number(*range.high), call.result, call.result);
    }
  }

  void state_gap(Id a, Id b, Id subject) {
    if (builder_.has_type(a, kInteger) && builder_.has_type(b, kInteger)) {
      builder_.assume("INTEGER-GAP", {{"A", a}, {"B", b}}, subject);
    }
  }

  // Whether the solver can see that the node is an integer, from how it is built.
  bool is_core_integer(Id id) {
    const kernel::Node& node = builder_.node(id);
    if (!builder_.has_type(id, kInteger)) return false;
    if (node.opaque() || core_integers_.contains(id)) return true;
    const auto operands = std::span(node.args).subspan(node.op == Op::kIf ? 1 : 0);
    if (!std::ranges::all_of(operands, [&](Id arg) { return is_core_integer(arg); })) return false;
    core_integers_.insert(id);
    return true;
  }

  Builder& builder_;
  std::unordered_set<Id> core_integers_;
  std::size_t floors_rounded_ = 0;
  bool gaps_stated_ = false;
};

}  // namespace

TheoryPointer integers(const Context& context) {
  context.rules.add(integers_rules());
  return std::make_unique<Integers>(context.builder);
}

}  // namespace smtlink::theories
