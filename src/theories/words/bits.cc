// Bitwise operations. Linear facts about LOGAND settle most goals. When they do not, each word
// becomes a sum of its low bits and an integer above them, and the operations become Boolean. The
// width is that of the goal's constants, which is where the bounds on its words are.
#include <algorithm>

#include "building/nodes.h"
#include "model/model.h"
#include "term/operations.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using kernel::kInteger;
using term::is_bitwise;
using term::sym;

constexpr std::size_t kWidestWord = 128;

bool constant_index(const Match& m) { return m.constant("I"); }

const std::vector<Rule>& bits_rules() {
  const auto opened = [](std::string_view lemma, std::string_view trigger) {
    return Rule{lemma,          on(trigger),          Use::kRewrite,   nullptr,
                Effort::kBasic, Rule::kAnyGeneration, Matching::kCalls};
  };
  static const std::vector<Rule> rules = {
      {"LOGAND-IS-INTEGER", on("(BINARY-LOGAND A B)"), Use::kType},
      {"LOGIOR-IS-INTEGER", on("(BINARY-LOGIOR A B)"), Use::kType},
      {"LOGXOR-IS-INTEGER", on("(BINARY-LOGXOR A B)"), Use::kType},
      {"LOGBITP-IS-BOOLEAN", on("(LOGBITP I A)"), Use::kType},
      {"HIGH-BITS-IS-INTEGER", on("(SMTLINK::HIGH-BITS W A)"), Use::kType},
      {"BIT-VALUE-IS-INTEGER", on("(SMTLINK::BIT-VALUE I A)"), Use::kType},
      {"BIT-VALUE-IS-A-BIT", on("(SMTLINK::BIT-VALUE I A)"), Use::kAlways},
      {"BIT-VALUE-OF-LOGAND", on("(SMTLINK::BIT-VALUE I (BINARY-LOGAND A B))"), Use::kAlways},
      {"LOGAND-BOUNDS", on("(BINARY-LOGAND A B)"), Use::kAlways},
      {"LOGIOR-BY-LOGAND", on("(BINARY-LOGIOR A B)"), Use::kAlways},
      {"LOGXOR-BY-LOGAND", on("(BINARY-LOGXOR A B)"), Use::kAlways},
      {"LOGAND-WITH-ITSELF", on("(BINARY-LOGAND A B)"), Use::kIfViolated},
      {"LOGAND-COMMUTES", on("(BINARY-LOGAND A B) (BINARY-LOGAND B A)"), Use::kAlways},
      {"LOGAND-WITH-A-MASK", on("(BINARY-LOGAND A B) (EXPT (QUOTE 2) W)"), Use::kIfViolated,
       [](const Match& m) { return !m.constant("W"); }},
      {"BIT-BY-FLOOR", on("(LOGBITP I A)"), Use::kAlways, nullptr, Effort::kBasic, 0},

      {"BIT-OF-LOGAND", on("(LOGBITP I (BINARY-LOGAND A B))"), Use::kRewrite},
      {"BIT-OF-LOGIOR", on("(LOGBITP I (BINARY-LOGIOR A B))"), Use::kRewrite},
      {"BIT-OF-LOGXOR", on("(LOGBITP I (BINARY-LOGXOR A B))"), Use::kRewrite},
      {"BIT-OF-IF", on("(LOGBITP I (IF C A B))"), Use::kRewrite},
      opened("BIT-OF-LOGNOT", "(LOGBITP I (LOGNOT A))"),
      opened("BIT-OF-SHIFT", "(LOGBITP I (ASH A C))"),
      {"BIT-OF-SUM", on("(LOGBITP I (BINARY-+ A B))"), Use::kRewrite, constant_index},
      {"BIT-OF-NEGATION", on("(LOGBITP I (UNARY-- A))"), Use::kRewrite},
      {"HIGH-BITS-OF-LOGAND", on("(SMTLINK::HIGH-BITS W (BINARY-LOGAND A B))"), Use::kRewrite},
      {"HIGH-BITS-OF-LOGIOR", on("(SMTLINK::HIGH-BITS W (BINARY-LOGIOR A B))"), Use::kRewrite},
      {"HIGH-BITS-OF-LOGXOR", on("(SMTLINK::HIGH-BITS W (BINARY-LOGXOR A B))"), Use::kRewrite},
      {"HIGH-BITS-OF-SUM", on("(SMTLINK::HIGH-BITS W (BINARY-+ A B))"), Use::kRewrite},
  };
  return rules;
}

class Bits : public Theory {
 public:
  explicit Bits(Builder& builder) : builder_(builder) {}

  [[nodiscard]] bool interprets(const Value& function) const override {
    static const Value high_bits = term::library_symbol("HIGH-BITS");
    static const Value bit_value = term::library_symbol("BIT-VALUE");
    return is_bitwise(function) || function == sym<"LOGBITP">() || function == high_bits ||
           function == bit_value;
  }

  bool simplify(const Key& key) override {
    if (key.function == sym<"BINARY-LOGAND">()) return open_mask(key.args[0], key.args[1]);
    if (key.function != sym<"LOGBITP">()) return false;
    for (const Call* call : std::vector(builder_.calls_giving(key.args[1]))) {
      if (call->key.function != sym<"MOD">()) continue;
      const auto width = power_of_two(builder_, call->key.args[1], 0);
      if (width && builder_.rewrite("BIT-OF-RESIDUE", {{"I", key.args[0]},
                                                       {"A", call->key.args[0]},
                                                       {"M", call->key.args[1]},
                                                       {"W", builder_.number(*width)}})) {
        return true;
      }
    }
    return false;
  }

  void activate(const Call& call) override {
    const Builder::From from(builder_, next_generation(call.origin));
    if (call.key.function == sym<"LOGBITP">() && call.closed && width_) split(call.key.args[1]);
    if (call.closed && call.key.function == term::library_symbol("HIGH-BITS")) {
      // Above a word that fits the width there is only its sign.
      for (const int n : {-2, -1, 0}) {
        builder_.assume("INTEGER-GAP", {{"A", builder_.number(n)}, {"B", call.result}},
                        call.result);
      }
    }
    if (!is_bitwise(call.key.function) || call.origin.generation > 0) return;
    operations_.push_back(&call);
  }

  void refine(const Round& round) override {
    if (round.effort == Effort::kBasic || operations_.empty()) return;
    if (!width_) width_ = builder_.number(widest_constant());
    const Builder::From from(builder_, {1, 0, nullptr});
    for (const Call* call : std::exchange(operations_, {})) {
      for (const Id word : {call->key.args[0], call->key.args[1], call->result}) split(word);
    }
    for (const Call* call : std::vector(builder_.calls_of(sym<"EQUAL">()))) {
      const Id a = call->key.args[0];
      const Id b = call->key.args[1];
      if (call->origin.generation > 0 || !builder_.is_live(call->result)) continue;
      if (!words_.contains(a) && !words_.contains(b)) continue;
      split(a);
      split(b);
      for (const auto* lemma : {"WORDS-WITH-THE-SAME-BITS", "EQUAL-WORDS-HAVE-THE-SAME-BITS"}) {
        builder_.assume(lemma, {{"W", *width_}, {"A", a}, {"B", b}}, call->result);
      }
    }
  }

 private:
  bool open_mask(Id a, Id b) {
    if (power_of_two(builder_, a, 1) && !builder_.is_constant(b)) {
      return builder_.rewrite("LOGAND-COMMUTES", {{"A", a}, {"B", b}});
    }
    const auto width = power_of_two(builder_, b, 1);
    return width && builder_.rewrite("MASK-IS-A-RESIDUE",
                                     {{"A", a}, {"B", b}, {"W", builder_.number(*width)}});
  }

  [[nodiscard]] std::size_t widest_constant() const {
    std::size_t width = 4;
    for (const Id id : builder_.live_nodes()) {
      if (!builder_.is_constant(id) || !builder_.has_type(id, kInteger)) continue;
      const mpz_class below = abs(builder_.node(id).head.real().get_num()) - 1;
      width = std::max(width, mpz_sizeinbase(below.get_mpz_t(), 2));
    }
    return std::min(width, kWidestWord);
  }

  void split(Id word) {
    if (width_ && words_.insert(word).second) {
      builder_.assume("WORD-IS-ITS-BITS", {{"W", *width_}, {"A", word}});
    }
  }

  Builder& builder_;
  std::vector<const Call*> operations_;
  std::optional<Id> width_;
  std::unordered_set<Id> words_;
};

}  // namespace

TheoryPointer bits(const Context& context) {
  context.rules.add(bits_rules());
  return std::make_unique<Bits>(context.builder);
}

}  // namespace smtlink::theories
