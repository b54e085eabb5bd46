// Equal arguments give equal results. Stating this for every pair of calls is quadratic, so it is
// stated only for the pairs that known equations force, and those on which a model goes wrong.
#include <algorithm>

#include "building/nodes.h"
#include "model/model.h"
#include "term/primitives.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

// Numbers never run out, so only so many are tried one by one.
constexpr int kMostNumericPoints = 48;

class Congruence : public Theory {
 public:
  explicit Congruence(Builder& builder) : builder_(builder) {}

  [[nodiscard]] bool leads() const override { return true; }

  void complete() override {
    const std::size_t before = leaders_.size();
    for (const Call* call : builder_.calls_of(term::sym<"EQUAL">())) {
      if (call->closed && builder_.is_true(call->result))
        unite(call->key.args[0], call->key.args[1]);
    }
    if (leaders_.size() == before && (before == 0 || builder_.calls().size() == calls_seen_))
      return;
    while (close_once()) {
    }
    calls_seen_ = builder_.calls().size();
  }

  void refine(const Round& round) override {
    if (round.model == nullptr) return;
    corrected_.clear();
    std::unordered_map<Value, const Call*> first_at;
    const std::size_t count = builder_.calls().size();
    for (std::size_t i = 0; i < count; ++i) {
      const Call& call = builder_.calls()[i];
      if (!round.model->relevant(call) || !is_uninterpreted(call)) continue;
      const auto where = point(call, *round.model);
      if (!where) continue;
      const auto [entry, is_new] = first_at.try_emplace(*where, &call);
      const Call& first = *entry->second;
      if (is_new) {
        check_against_constants(call, *where, round);
      } else if (const auto expected = value(first.result, *round.model);
                 expected && expected != round.model->value(call.result)) {
        state(call, first.key.args);
        // Correcting the value now finds the pairs that the next model would get wrong.
        if (call.closed) corrected_.emplace(call.result, *expected);
      }
    }
  }

 private:
  Id leader(Id id) const {
    for (auto up = leaders_.find(id); up != leaders_.end(); up = leaders_.find(id)) id = up->second;
    return id;
  }

  bool unite(Id a, Id b) {
    const Id x = leader(a);
    const Id y = leader(b);
    return x != y && leaders_.emplace(std::max(x, y), std::min(x, y)).second;
  }

  // Whether it found results to be equal that were not known to be.
  bool close_once() {
    bool found = false;
    std::unordered_map<Key, const Call*, kernel::KeyHash> first_with;
    const std::size_t count = builder_.calls().size();
    for (std::size_t i = 0; i < count; ++i) {
      const Call& call = builder_.calls()[i];
      if (!builder_.is_live(call.result) || !is_uninterpreted(call)) continue;
      Key key = call.key;
      for (Id& arg : key.args) arg = leader(arg);
      const Call& first = *first_with.try_emplace(std::move(key), &call).first->second;
      if (!unite(call.result, first.result)) continue;
      state(call, first.key.args);
      found = true;
    }
    return found;
  }

  // Whether the formula may fail to show that the result depends only on the arguments.
  bool is_uninterpreted(const Call& call) {
    const Op op = term::op_of(call.key.function);
    if (op != Op::kOther && op != Op::kIntegerp) return false;
    if (call.closed) return true;
    if (went_into_branches(call)) return false;
    if (builder_.is_interpreted(call.key.function)) return true;
    const Function& function = builder_.world().function(call.key.function);
    return function.recursive || (function.data_type && !function.data_type->is_option());
  }

  // The calls on the branches then take part in its place.
  bool went_into_branches(const Call& call) const {
    if (call.key.args.empty()) return false;
    const kernel::Node& choice = builder_.node(call.key.args.back());
    if (choice.op != Op::kIf) return false;
    Key key = call.key;
    return std::ranges::all_of(std::span(choice.args).subspan(1), [&](Id branch) {
      key.args.back() = branch;
      return builder_.kernel().find(key).has_value();
    });
  }

  std::optional<Value> value(Id id, const model::Model& model) const {
    const auto found = corrected_.find(id);
    return found == corrected_.end() ? model.value(id) : found->second;
  }

  std::optional<Value> point(const Call& call, const model::Model& model) const {
    std::vector<Value> items{call.key.function};
    for (const Id arg : call.key.args) {
      const auto known = value(arg, model);
      if (!known) return std::nullopt;
      items.push_back(*known);
    }
    return Value::list(items);
  }

  // Where the arguments have definite values, a built-in function's result can be computed.
  void check_against_constants(const Call& call, const Value& where, const Round& round) {
    const std::vector<Value> args = where.cdr().items();
    if (!call.closed || std::ranges::any_of(args, model::is_abstract)) return;
    const auto actual = term::apply_primitive(call.key.function, args);
    if (!actual || actual == round.model->value(call.result)) return;
    if (std::ranges::any_of(args, &Value::is_number)) {
      if (round.effort != Effort::kLastResort || numeric_points_ >= kMostNumericPoints) return;
      ++numeric_points_;
    }
    std::vector<Id> constants;
    constants.reserve(args.size());
    for (const Value& arg : args) constants.push_back(builder_.constant(arg));
    state(call, constants);
  }

  void state(const Call& call, const std::vector<Id>& other_args) {
    const Builder::From from(builder_, next_generation(call.origin));
    assume_congruence(builder_, call.key, other_args);
  }

  Builder& builder_;
  std::unordered_map<Id, Value> corrected_;
  std::unordered_map<Id, Id> leaders_;  // Each node here is known to equal an earlier one.
  std::size_t calls_seen_ = 0;
  int numeric_points_ = 0;
};

}  // namespace

TheoryPointer congruence(const Context& context) {
  return std::make_unique<Congruence>(context.builder);
}

}  // namespace smtlink::theories
