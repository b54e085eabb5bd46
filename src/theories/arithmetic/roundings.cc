// The roundings of rtl/rel11, by that library's own theorems. A rounded value is the exact one
// times a factor near 1, which makes an error bound a polynomial inequality on a box. What is
// sharper than that is stated when a model needs it.
#include <algorithm>
#include <array>

#include "model/model.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using term::sym;

constexpr std::array<std::string_view, 4> kRoundings{"RNE", "RNA", "RTZ", "RAZ"};
constexpr std::size_t kMostLimits = 8;

Value rtl(std::string_view name) { return Value::symbol(name, "RTL"); }

bool is_rounding(const Value& function) {
  return function.package() == "RTL" && std::ranges::count(kRoundings, function.text()) > 0;
}

const Source* rtl_theorem(World& world, std::string_view name) {
  const Source& source = world.theorem(rtl(name));
  return source.variables.empty() ? nullptr : &source;
}

class Roundings : public Theory {
 public:
  explicit Roundings(const Context& context) : builder_(context.builder), rules_(context.rules) {}

  [[nodiscard]] bool interprets(const Value& function) const override {
    static const Value relative_error = term::library_symbol("RELATIVE-ERROR");
    return function == relative_error;
  }

  [[nodiscard]] bool postpones(const Value& function) const override {
    return has_rtl_theorems(builder_.world(), function);
  }

  void classify(const Call& call) override {
    if (interprets(call.key.function)) {
      const Source& source = builder_.world().library_lemma("RELATIVE-ERROR-IS-RATIONAL");
      builder_.assume_type(source, bind(source, {{"R", call.key.args[0]}, {"X", call.key.args[1]}}),
                           call.result);
    }
    if (postpones(call.key.function) && loaded_.insert(call.key.function).second)
      add_rules(call.key.function);
  }

  void activate(const Call& call) override {
    if (!call.closed || call.origin.generation > 0 || !is_rounding(call.key.function) ||
        !postpones(call.key.function))
      return;
    roundings_.push_back(&call);
    const Builder::From from(builder_, next_generation(call.origin));
    state_factor(call);
  }

  // A rounding does not pass a constant that is exact.
  void refine(const Round& round) override {
    if (round.model == nullptr || roundings_.empty()) return;
    const Builder::From from(builder_, {1, 0, nullptr});
    for (const Call* call : std::vector(roundings_)) {
      for (const Id limit : limits()) {
        for (const char* side : {"-EXACTP-C", "-EXACTP-D"}) {
          const Source* source = rtl_theorem(builder_.world(), call->key.function.text() + side);
          if (source == nullptr) continue;
          const Bindings bindings =
              bind(*source, {{"X", call->key.args[0]}, {"N", call->key.args[1]}, {"A", limit}});
          if (round.model->violates(*source, bindings, false))
            builder_.assume(*source, bindings, call->result);
        }
      }
    }
  }

 private:
  std::vector<Id> limits() const {
    std::vector<Id> found;
    for (const Call* less : builder_.calls_of(sym<"<">())) {
      for (const Id side : less->key.args) {
        if (less->origin.generation == 0 && builder_.is_constant(side) &&
            std::ranges::count(found, side) == 0 && found.size() < kMostLimits)
          found.push_back(side);
      }
    }
    return found;
  }

  void state_factor(const Call& call) {
    const std::string mode = call.key.function.text();
    const Id x = call.key.args[0];
    const Id n = call.key.args[1];
    const Id r = call.result;
    const bool is_nearest = mode == "RNE" || mode == "RNA";
    // These only lead to the factor. With this subject they stay out of the formula, unless needed.
    const Id aside = builder_.apply({sym<"ABS">(), {x}});
    const auto cite = [&](const std::string& name) {
      if (const Source* source = rtl_theorem(builder_.world(), name))
        builder_.assume(*source, bind(*source, {{"X", x}, {"N", n}}), aside);
    };
    if (mode == "RNE") {
      cite("RNE-DIFF-COR");
    } else {
      for (const std::string& name :
           {mode + "-DIFF", "SGN-" + mode, std::string("EXPO-LOWER-BOUND")})
        cite(name);
      builder_.assume(is_nearest ? "ERROR-WITHIN-HALF-A-PLACE" : "ERROR-WITHIN-A-PLACE",
                      {{"X", x}, {"R", r}, {"N", n}, {"E", builder_.apply({rtl("EXPO"), {x}})}},
                      aside);
    }
    Id places = builder_.apply({sym<"UNARY--">(), {n}});
    if (!is_nearest) places = builder_.apply({sym<"BINARY-+">(), {builder_.number(1), places}});
    const Id unit = builder_.apply({sym<"EXPT">(), {builder_.number(2), places}});
    builder_.assume("ERROR-IS-A-FACTOR", {{"X", x}, {"R", r}, {"U", unit}}, r);
    if (is_nearest) return;
    cite(mode == "RTZ" ? "RTZ-UPPER-BOUND" : "RAZ-LOWER-BOUND");
    builder_.assume(
        mode == "RTZ" ? "SMALLER-RESULT-HAS-NEGATIVE-ERROR" : "LARGER-RESULT-HAS-POSITIVE-ERROR",
        {{"X", x}, {"R", r}}, r);
  }

  void add(const std::string& name, const std::string& triggers, Use use, Effort effort,
           int generation) {
    if (const Source* source = rtl_theorem(builder_.world(), name))
      rules_.add(
          Rule{"rtl", on(triggers), use, nullptr, effort, generation, Matching::kCalls, source});
  }

  void add_rules(const Value& function) {
    const std::string& name = function.text();
    if (name == "EXPO") {
      for (const char* bound : {"EXPO-LOWER-BOUND", "EXPO-UPPER-BOUND"})
        add(bound, "(RTL::EXPO X)", Use::kAlways, Effort::kBasic, 1);
      return;
    }
    if (name == "EXACTP") {
      add("EXACTP-DIFF-COR", "(RTL::EXACTP (BINARY-+ X (UNARY-- Y)) N)", Use::kAlways,
          Effort::kBasic, 1);
      add("EXACTP-PROD", "(RTL::EXACTP X M) (RTL::EXACTP Y N) (BINARY-* X Y)", Use::kAlways,
          Effort::kBasic, 0);
      add("EXACTP-SHIFT", "(RTL::EXACTP (BINARY-* (EXPT (QUOTE 2) K) X) N)", Use::kAlways,
          Effort::kBasic, 1);
      add("EXACTP-<=", "(RTL::EXACTP X M) (RTL::EXACTP X N)", Use::kIfViolated, Effort::kBasic, 1);
      add("BVECP-EXACTP", "(RTL::EXACTP X N)", Use::kIfUndecided, Effort::kNewTerms, 1);
      return;
    }
    const std::string one = "(RTL::" + name + " X N)";
    add(name + "-EXACTP-A", one + " (RTL::EXACTP A M)", Use::kAlways, Effort::kBasic, 0);
    add(name + "-EXACTP-B", one, Use::kIfUndecided, Effort::kNewTerms, 0);
    add(name + "-EXACTP-A", one, Use::kIfUndecided, Effort::kNewTerms, 0);
    for (const char* side : {"-EXACTP-C", "-EXACTP-D"})
      add(name + side, one + " (RTL::EXACTP A N)", Use::kIfViolated, Effort::kBasic, 0);
    add(name + "-NEAREST", one + " (RTL::EXACTP Y N)", Use::kIfViolated, Effort::kBasic, 0);
    add(name + "-MONOTONE", one + " (RTL::" + name + " Y N)", Use::kIfViolated, Effort::kBasic, 0);
    add(name + "-MINUS", "(RTL::" + name + " (UNARY-- X) N)", Use::kAlways, Effort::kBasic, 0);
    add(name + "-DIFF", one, Use::kIfUndecided, Effort::kNewTerms, 0);
    add(name + "-CHOICE", one, Use::kIfViolated, Effort::kBasic, 0);
  }

  Builder& builder_;
  Rules& rules_;
  std::unordered_set<Value> loaded_;
  std::vector<const Call*> roundings_;
};

}  // namespace

bool has_rtl_theorems(World& world, const Value& function) {
  if (function.package() != "RTL") return false;
  if (is_rounding(function)) return rtl_theorem(world, "RNA-DIFF") != nullptr;
  return (function.text() == "EXPO" || function.text() == "EXACTP") &&
         rtl_theorem(world, "EXACTP-DIFF-COR") != nullptr;
}

TheoryPointer roundings(const Context& context) { return std::make_unique<Roundings>(context); }

}  // namespace smtlink::theories
