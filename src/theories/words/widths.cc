// Words of any width. Two that differ do so in some bit, and a bit of a bitwise term is a Boolean
// function of its variables' bits, so an identity needs one instance whatever the width. The rest
// relates shifts, masks and lengths to the goal's powers of two.
#include <algorithm>
#include <set>

#include "building/laurent.h"
#include "building/nodes.h"
#include "building/ranges.h"
#include "numbers/rational.h"
#include "term/operations.h"
#include "theories/theories.h"

namespace smtlink::theories {
namespace {

using kernel::kInteger;
using term::sym;

constexpr std::size_t kMostWidths = 6;
constexpr std::size_t kMostPlaces = 8;
constexpr int kMostNestedFields = 8;
constexpr int kLongestSplitRange = 65;

bool has_variable_place(const Match& m) { return !m.constant("I"); }

const std::vector<Rule>& widths_rules() {
  static const std::vector<Rule> rules = {
      {"BIT-OF-ZERO", on("(LOGBITP I (QUOTE 0))"), Use::kRewrite},
      {"BIT-OF-MINUS-ONE", on("(LOGBITP I (QUOTE -1))"), Use::kRewrite},
      {"BIT-OF-ANY-SHIFT", on("(LOGBITP I (ASH A C))"), Use::kRewrite, has_variable_place,
       Effort::kBasic, Rule::kAnyGeneration, Matching::kCalls},
      {"ONLY-INTEGERS-HAVE-BITS", on("(LOGBITP I A)"), Use::kAlways},
      {"HIGH-PART-GAINS-A-BIT",
       on("(LOGBITP (BINARY-+ (QUOTE -1) K) A) (FLOOR A (EXPT (QUOTE 2) K))"), Use::kAlways,
       nullptr, Effort::kBasic, 0},
      {"DIFFERING-BIT-IS-NATURAL", on("(SMTLINK::DIFFERING-BIT A B)"), Use::kType},
      {"LOGCOUNT-IS-INTEGER", on("(LOGCOUNT A)"), Use::kType},
      {"LOGCOUNT-IS-WITHIN-THE-LENGTH", on("(LOGCOUNT A)"), Use::kAlways, nullptr, Effort::kBasic,
       0},
      {"LENGTH-IS-NATURAL", on("(INTEGER-LENGTH A)"), Use::kType},
      {"LENGTH-BRACKETS-A-WORD", on("(INTEGER-LENGTH A)"), Use::kAlways, nullptr, Effort::kBasic,
       1},
  };
  return rules;
}

class Widths : public Theory {
 public:
  explicit Widths(Builder& builder)
      : builder_(builder), bounds_(builder), expander_(builder, [](Id) { return std::nullopt; }) {}

  bool simplify(const Key& key) override {
    if (key.function == sym<"ASH">()) return open_shift(key.args[0], key.args[1]);
    if (key.function == sym<"BINARY-LOGIOR">()) {
      return add_next_bit("LOGIOR-SETS-THE-NEXT-BIT", key.args[0], key.args[1]) ||
             add_next_bit("NEXT-BIT-IS-SET-BY-LOGIOR", key.args[1], key.args[0]);
    }
    return key.function == sym<"LOGBITP">() && read_constant(key.args[0], key.args[1]);
  }

  void activate(const Call& call) override {
    const Value& function = call.key.function;
    const int generation = call.origin.generation;
    const Builder::From from(builder_, next_generation(call.origin));
    if (function == sym<"LOGBITP">() && generation == 0 && places_.size() < kMostPlaces &&
        !builder_.is_constant(call.key.args[0])) {
      places_.insert(call.key.args[0]);
    }
    if (!call.closed) return;
    if (function == sym<"LOGBITP">() && generation < kMostNestedFields) describe_bit(call);
    if (function == sym<"BINARY-LOGAND">() && generation <= 1) conjunctions_.push_back(&call);
    if (function == sym<"EQUAL">() && generation == 0) comparisons_.push_back(&call);
  }

  void complete() override {
    const Builder::From from(builder_, {1, 0, nullptr});
    for (const Call* call : std::vector(conjunctions_)) describe_conjunction(*call);
    for (const Call* call : std::vector(comparisons_)) {
      if (std::ranges::any_of(call->key.args, [&](Id side) { return is_wordlike(side, 1); })) {
        if (!builder_.is_true(call->result)) {
          find_difference(call->key.args[0], call->key.args[1], call->result);
        }
        compare_bits(*call);
      } else if (std::ranges::any_of(call->key.args, [&](Id side) { return is_field(side); })) {
        compare_bits(*call);
      }
    }
  }

  void refine(const Round& round) override {
    if (round.effort == Effort::kBasic) return;
    const Builder::From from(builder_, {1, 0, nullptr});
    for (const Call* call : std::vector(conjunctions_)) {
      if (!widths().empty()) find_difference(call->result, builder_.number(0), call->result);
    }
    if (round.effort != Effort::kLastResort && round.model != nullptr) return;
    Ranges ranges(builder_);
    for (const Call* call : std::vector(builder_.calls_of(sym<"EXPT">()))) {
      if (call->closed && call->origin.generation == 0 && is_power_of_two(*call)) {
        split_exponent(*call, ranges.of(call->key.args[1]));
      }
    }
  }

 private:
  bool open_shift(Id a, Id n) {
    const kernel::Node amount = builder_.node(n);
    const Id back = amount.op == Op::kNegate  ? amount.args[0]
                    : builder_.is_constant(n) ? builder_.number(-amount.head.real())
                                              : n;
    const bool is_one_less = amount.op == Op::kAdd && small_integer(builder_, amount.args[0]) == -1;
    return builder_.rewrite("SHIFT-LEFT", {{"A", a}, {"N", n}}) ||
           (is_one_less &&
            builder_.rewrite("SHIFT-BY-ONE-LESS", {{"A", a}, {"N", n}, {"K", amount.args[1]}})) ||
           (back != n && builder_.rewrite("SHIFT-RIGHT", {{"A", a}, {"N", n}, {"K", back}}));
  }

  // Each N for which the goal speaks of the word modulo 2^N.
  std::vector<Id> low_parts_of(Id word) {
    std::vector<Id> exponents;
    for (const Call* residue : std::vector(builder_.calls_of(sym<"MOD">()))) {
      if (residue->key.args[0] != word || residue->origin.generation > 0) continue;
      if (const auto n = exponent_of(expander_.of(residue->key.args[1]))) exponents.push_back(*n);
    }
    return exponents;
  }

  bool add_next_bit(std::string_view lemma, Id word, Id bit) {
    return std::ranges::any_of(low_parts_of(word), [&](Id k) {
      return !builder_.is_constant(k) &&
             builder_.rewrite(lemma, {{"A", word}, {"B", bit}, {"K", k}});
    });
  }

  // A constant is read run by run.
  bool read_constant(Id place, Id word) {
    if (!builder_.is_constant(word) || !builder_.has_type(word, kInteger)) return false;
    const mpz_class c = builder_.node(word).head.real().get_num();
    if (sgn(c) == 0 || c + 1 == 0) return false;
    const bool set = mpz_odd_p(c.get_mpz_t()) != 0;
    const std::size_t run = set ? mpz_scan0(c.get_mpz_t(), 0) : mpz_scan1(c.get_mpz_t(), 0);
    const mpz_class rest = c ^ ((mpz_class(1) << run) - 1);
    return builder_.rewrite("BIT-OF-RUN", {{"I", place},
                                           {"C", word},
                                           {"W", builder_.number(run)},
                                           {"B", builder_.constant(Value::boolean(set))},
                                           {"D", builder_.number(rest)}});
  }

  [[nodiscard]] bool is_power_of_two(const Call& power) const {
    return small_integer(builder_, power.key.args[0]) == 2 &&
           !builder_.is_constant(power.key.args[1]);
  }

  // The exponents of the goal's powers of two.
  std::vector<Id> widths() {
    std::vector<Id> found;
    for (const Call* call : builder_.calls_of(sym<"EXPT">())) {
      if (is_power_of_two(*call) && call->origin.generation == 0 && found.size() < kMostWidths) {
        found.push_back(call->key.args[1]);
      }
    }
    return found;
  }

  // N, if P is 2^N.
  std::optional<Id> exponent_of(const Laurent& p) {
    if (p.size() != 1) return std::nullopt;
    if (p.begin()->first.empty()) {
      const auto n = power_of_two(builder_, builder_.number(p.begin()->second), 0);
      return n ? std::optional(builder_.number(*n)) : std::nullopt;
    }
    for (const Call* call : builder_.calls_of(sym<"EXPT">())) {
      if (is_power_of_two(*call) && expander_.of(call->result) == p) return call->key.args[1];
    }
    return std::nullopt;
  }

  bool takes_low_bits(const Call& call) {
    return call.key.function == sym<"MOD">() && exponent_of(expander_.of(call.key.args[1]));
  }

  bool is_field(Id id) {
    return std::ranges::any_of(std::vector(builder_.calls_giving(id)),
                               [&](const Call* call) { return takes_low_bits(*call); });
  }

  // Whether the node is bitwise, or is a shift or field of what is, or of DEPTH more such.
  bool is_wordlike(Id id, int depth) {
    if (builder_.node(id).op == Op::kOther && term::is_bitwise(builder_.node(id).head)) return true;
    return std::ranges::any_of(std::vector(builder_.calls_giving(id)), [&](const Call* call) {
      const Value& function = call->key.function;
      const Id inner = call->key.args.empty() ? id : call->key.args[0];
      if (inner >= id) return false;
      if (function == sym<"LOGNOT">()) return is_wordlike(inner, depth);
      const bool field = takes_low_bits(*call);
      if (!field && function != sym<"ASH">()) return false;
      const bool varies = !field && !builder_.is_constant(call->key.args[1]);
      return (varies && depth == 0) || is_wordlike(inner, varies ? depth - 1 : depth);
    });
  }

  void find_difference(Id a, Id b, Id subject) {
    if (builder_.assume("WORDS-DIFFER-IN-A-BIT", {{"A", a}, {"B", b}}, subject) &&
        places_.size() < kMostPlaces) {
      places_.insert(builder_.apply({term::library_symbol("DIFFERING-BIT"), {a, b}}));
    }
  }

  void compare_bits(const Call& equation) {
    const Id a = equation.key.args[0];
    const Id b = equation.key.args[1];
    if (builder_.has_type(equation.result, kernel::kNil)) return;
    for (const Id place : std::set(places_)) {
      assume_congruence(builder_, {sym<"LOGBITP">(), {place, a}}, {place, b});
    }
  }

  void describe_bit(const Call& bit) {
    const Id i = bit.key.args[0];
    const Id word = bit.key.args[1];
    if (builder_.is_constant(i) && widths().empty()) return;
    const auto state = [&](std::string_view lemma, Id n, Id x, Id low) {
      builder_.assume(lemma, {{"I", i}, {"A", word}, {"N", n}, {"X", x}, {"HIGH", x}, {"LOW", low}},
                      bit.result);
    };
    for (const Call* call : std::vector(builder_.calls_giving(word))) {
      const bool residue = call->key.function == sym<"MOD">();
      if (!residue && call->key.function != sym<"FLOOR">()) continue;
      if (const auto n = exponent_of(expander_.of(call->key.args[1]))) {
        return state(residue ? "BIT-OF-LOW-PART" : "BIT-OF-HIGH-PART", *n, call->key.args[0], word);
      }
    }
    const Laurent p = expander_.of(word);
    if (const auto n = exponent_of(p + Laurent(1))) return state("BIT-OF-MASK", *n, i, i);
    if (const auto fields = split_fields(p))
      state("BIT-OF-FIELDS", fields->n, fields->high, fields->low);
    for (const Id n : widths()) state("BIT-ABOVE-THE-WIDTH", n, i, i);
    for (const Bound& bound : bounds_.of(word)) {
      if (bound.lower) continue;
      const mpz_class top =
          builder_.node(bound.constant).head.real().get_num() - (bound.strict ? 1 : 0);
      state("BIT-ABOVE-THE-WIDTH", builder_.number(mpz_sizeinbase(top.get_mpz_t(), 2)), i, i);
    }
  }

  struct Fields {
    Id n;
    Id high;
    Id low;
  };

  // P as HIGH times 2^N plus LOW, where N is a width or else the most that divides a coefficient.
  std::optional<Fields> split_fields(const Laurent& p) {
    std::vector<Id> exponents = widths();
    std::size_t zeros = 0;
    for (const auto& term : p)
      zeros = std::max<std::size_t>(zeros, mpz_scan1(term.second.get_num_mpz_t(), 0));
    if (zeros > 0) exponents.push_back(builder_.number(zeros));
    for (const Id n : exponents) {
      const Id power = builder_.apply({sym<"EXPT">(), {builder_.number(2), n}});
      Laurent high = p * expander_.reciprocal_of(power);
      high.erase_if([&](const auto& term) {
        return !is_integer(builder_, term.first) || term.second.get_den() != 1;
      });
      if (high.is_zero()) continue;
      const Id low = node_of(builder_, p - high * expander_.of(power));
      return Fields{n, node_of(builder_, high), low};
    }
    return std::nullopt;
  }

  void describe_conjunction(const Call& call) {
    for (const Id n : widths()) {
      builder_.assume("OPERATIONS-KEEP-THE-WIDTH",
                      {{"N", n}, {"A", call.key.args[0]}, {"B", call.key.args[1]}}, call.result);
    }
    for (const std::size_t side : {0, 1}) {
      const Id a = call.key.args[side];
      const Id b = call.key.args[1 - side];
      const Laurent above = expander_.of(b) + Laurent(1);
      const auto state = [&](std::string_view lemma, Id n) {
        builder_.assume(lemma, {{"A", a}, {"B", b}, {"N", n}, {"W", n}}, call.result);
      };
      for (const Id n : low_parts_of(a)) state("LOGAND-OF-SEPARATE-FIELDS", n);
      if (above == expander_.of(a)) {
        state("TEST-FOR-A-POWER-OF-TWO", a);
        const Id length = builder_.apply({sym<"INTEGER-LENGTH">(), {a}});
        likely_masks_[b] = builder_.apply({sym<"BINARY-+">(), {builder_.number(-1), length}});
      } else if (likely_masks_.contains(b)) {
        state("LOGAND-WITH-A-MASK", likely_masks_[b]);
      } else if (const auto n = exponent_of(above)) {
        state("LOGAND-WITH-A-MASK", *n);
      } else if (const auto k = exponent_of(-expander_.of(b))) {
        state("LOGAND-WITH-A-HIGH-MASK", *k);
      } else if (call.origin.generation > 0 && split_fields(expander_.of(b))) {
        // Fields that are joined by LOGIOR or LOGXOR seldom overlap.
        find_difference(call.result, builder_.number(0), call.result);
      }
    }
  }

  void split_exponent(const Call& power, const Range& range) {
    if (!range.low || !range.high || *range.high - *range.low >= kLongestSplitRange) return;
    const Id i = power.key.args[1];
    for (mpz_class value = floor_of(*range.low); value <= *range.high; ++value) {
      const Id k = builder_.number(value);
      builder_.assume("POWER-AT-EQUAL-EXPONENT", {{"R", power.key.args[0]}, {"I", i}, {"K", k}},
                      power.result);
      builder_.assume("INTEGER-GAP", {{"A", k}, {"B", i}}, power.result);
    }
  }

  Builder& builder_;
  Bounds bounds_;
  Expander expander_;
  std::vector<const Call*> conjunctions_;
  std::vector<const Call*> comparisons_;
  std::set<Id> places_;            // At which equal words are said to agree.
  std::map<Id, Id> likely_masks_;  // With their widths.
};

}  // namespace

TheoryPointer widths(const Context& context) {
  context.rules.add(widths_rules());
  return std::make_unique<Widths>(context.builder);
}

}  // namespace smtlink::theories
