// Multipliers. A choice made by one bit of a word is a product with that bit, so a sum of partial
// products is a polynomial, and equals the whole product with no cases at all.
#include <algorithm>

#include "building/laurent.h"
#include "building/nodes.h"
#include "building/ranges.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using term::sym;

constexpr long kWidestMultiplier = 128;

class Multipliers : public Theory {
 public:
  explicit Multipliers(Builder& builder)
      : builder_(builder), expander_(builder, [](Id) { return std::nullopt; }) {}

  bool simplify(const Key& key) override {
    if (key.function == sym<"BINARY-*">()) {
      return weigh_by_mask("PRODUCT-WITH-A-MASKED-BIT", key.args[1], key.args[0]) ||
             weigh_by_mask("MASKED-BIT-IN-A-PRODUCT", key.args[0], key.args[1]);
    }
    if (key.function != sym<"IF">()) return false;
    const Id x = key.args[1];
    const Id y = key.args[2];
    if (!builder_.has_type(x, kernel::kRational) || !builder_.has_type(y, kernel::kRational)) {
      return false;
    }
    const kernel::Node test = builder_.node(key.args[0]);
    if (place_of(test, sym<"LOGBITP">())) {
      return builder_.rewrite("CHOICE-BY-A-BIT",
                              {{"I", test.args[0]}, {"A", test.args[1]}, {"X", x}, {"Y", y}});
    }
    return (small_integer(builder_, x) == 0 || small_integer(builder_, y) == 0) &&
           weigh_by_parity(key.args[0], x, y);
  }

  void activate(const Call& call) override {
    if (call.key.function == sym<"BINARY-*">() && call.closed && call.origin.generation == 0) {
      products_.push_back(call.result);
    }
  }

  void complete() override {
    const Value bit_value = term::library_symbol("BIT-VALUE");
    if (builder_.calls_of(bit_value).empty()) return;
    std::map<std::pair<Id, Exponents>, long> widths;  // By a word and its other factor.
    for (const Id id : std::exchange(products_, {})) {
      for (const auto& term : expander_.of(id)) {
        for (const auto& power : term.first) {
          const auto place = place_of(builder_.node(power.first), bit_value);
          if (!place || term.first.size() == 1) continue;
          Exponents rest = term.first;
          rest.erase(power.first);
          long& width = widths[{builder_.node(power.first).args[1], rest}];
          width = std::max(width, *place + 1);
        }
      }
    }
    const Builder::From from(builder_, {1, 0, nullptr});
    for (const auto& [factors, width] : widths) {
      const Id other = node_of(builder_, factors.second);
      builder_.assume("PRODUCT-BY-BITS",
                      {{"W", builder_.number(width - 1)}, {"A", factors.first}, {"C", other}});
    }
  }

 private:
  // The constant place of the bit, if the node is a call of FUNCTION.
  [[nodiscard]] std::optional<long> place_of(const kernel::Node& node,
                                             const Value& function) const {
    if (node.op != Op::kOther || node.head != function) return std::nullopt;
    const auto place = small_integer(builder_, node.args[0]);
    return place >= 0 && place < kWidestMultiplier ? place : std::nullopt;
  }

  // For a factor (logand (ash a n) 1).
  bool weigh_by_mask(std::string_view lemma, Id bit, Id other) {
    for (const Call* mask : std::vector(builder_.calls_giving(bit))) {
      if (mask->key.function != sym<"BINARY-LOGAND">()) continue;
      if (small_integer(builder_, mask->key.args[1]) != 1) continue;
      for (const Call* shift : std::vector(builder_.calls_giving(mask->key.args[0]))) {
        const std::vector<Id>& args = shift->key.args;
        if (shift->key.function == sym<"ASH">() && builder_.is_constant(args[1]) &&
            builder_.rewrite(lemma, {{"A", args[0]}, {"N", args[1]}, {"B", bit}, {"C", other}})) {
          return true;
        }
      }
    }
    return false;
  }

  // For a multiplier that shifts its word down, and tests the lowest bit.
  bool weigh_by_parity(Id test, Id x, Id y) {
    if (builder_.is_constant(x) && builder_.is_constant(y)) return false;
    const auto word_in = [&](Id id, const Value& function) -> std::optional<Id> {
      for (const Call* call : builder_.calls_giving(id)) {
        if (call->key.function != function) continue;
        if (Ranges(builder_).of(call->key.args[0]).is_bounded()) return call->key.args[0];
      }
      return std::nullopt;
    };
    const auto choose = [&](std::string_view lemma, std::optional<Id> a, Id k) {
      return a && builder_.rewrite(lemma, {{"A", *a}, {"K", k}, {"X", x}, {"Y", y}});
    };
    const kernel::Node node = builder_.node(test);
    return choose("CHOICE-IF-ODD", word_in(test, sym<"ODDP">()), test) ||
           choose("CHOICE-IF-EVEN", word_in(test, sym<"EVENP">()), test) ||
           (node.op == Op::kEqual && builder_.is_constant(node.args[1]) &&
            choose("CHOICE-BY-A-RESIDUE", word_in(node.args[0], sym<"MOD">()), node.args[1]));
  }

  Builder& builder_;
  Expander expander_;
  std::vector<Id> products_;
};

}  // namespace

TheoryPointer multipliers(const Context& context) {
  return std::make_unique<Multipliers>(context.builder);
}

}  // namespace smtlink::theories
