// Square roots, exponentials and logarithms. A root is fixed by its square, and a logarithm by its
// exponential. Where a model gives an exponential a wrong value, a tangent or a chord cuts it off,
// as close to the curve as that needs. Lines never reach a point where the goal is tight, nor
// infinity, so at 0 and far from it Taylor polynomials of growing degree take their place.
#include <algorithm>

#include "numbers/rational.h"
#include "theories/real/elementary.h"

namespace smtlink::theories {
namespace {

using term::sym;

constexpr int kMostPairsOfTerms = 8;
constexpr int kFarOut = 6;

const std::vector<Rule>& exponentials_rules() {
  const auto ordered = [](const Match& m) { return m["X"] < m["Y"]; };
  static const std::vector<Rule> rules = {
      {"SQUARE-ROOT-IS-REAL", on("(ACL2-SQRT X)"), Use::kType},
      {"SQUARE-ROOT-SQUARES", on("(ACL2-SQRT X)"), Use::kAlways},
      {"EXP-IS-REAL", on("(ACL2-EXP X)"), Use::kType},
      {"EXP-IS-A-NUMBER", on("(ACL2-EXP X)"), Use::kType,
       [](const Match& m) { return !m.is("X", kernel::kRational); }},
      {"EXP-HAS-SIGNS", on("(ACL2-EXP X)"), Use::kAlways},
      {"EXP-GROWS", on("(ACL2-EXP X) (ACL2-EXP Y)"), Use::kIfViolated, ordered},
      {"EXP-ABOVE-ITS-TANGENT", on("(ACL2-EXP X) (ACL2-EXP Y)"), Use::kIfViolated,
       [](const Match& m) { return !m.constant("X"); }, Effort::kNewTerms, 1},
      {"EXP-SERIES-OPENS", on("(SMTLINK::EXP-SERIES X K N)"), Use::kRewrite,
       [](const Match& m) { return m.constant("N"); }},
      {"LOG-IS-A-NUMBER", on("(ACL2-LN X)"), Use::kType},
      {"LOG-IS-REAL", on("(ACL2-LN X)"), Use::kType},
      {"EXP-OF-LOG", on("(ACL2-LN X)"), Use::kAlways},
  };
  return rules;
}

mpq_class series(const mpq_class& x, long pairs) {
  mpq_class sum;
  for (long k = 2 * pairs; k > 0; --k) sum = 1 + sum * x / k;
  return sum;
}

mpq_class near(Elementary function, const mpq_class& x) {
  return enclose(function, Enclosure::of(x)).value_or(Enclosure()).middle();
}

// How many pairs of terms bring the series at X up to TARGET, which is below the exponential.
long pairs_to_reach(const mpq_class& x, const mpq_class& target) {
  long pairs = 2;
  while (series(x, pairs) < target) pairs += pairs / 2;
  return pairs;
}

class Exponentials : public Theory {
 public:
  explicit Exponentials(Builder& builder) : builder_(builder), sums_(builder) {}

  [[nodiscard]] bool interprets(const Value& function) const override {
    return function == series_;
  }

  void refine(const Round& round) override {
    if (round.model == nullptr) return;
    const std::vector<Sample> samples = samples_of(builder_, *round.model, sym<"ACL2-EXP">());
    for (const Sum& sum : sums_.among(samples, round.effort)) {
      const Builder::From from(builder_, sum.origin);
      builder_.assume("EXP-OF-SUM", {{"X", sum.x}, {"Y", sum.y}, {"Z", sum.z}});
    }
    multiply_logarithms(*round.model);
    for (const Sample& sample : samples) {
      const Builder::From from(builder_, next_generation(sample.call->origin));
      if (sample.value > 0) cut_off(sample);
    }
  }

 private:
  void multiply_logarithms(const model::Model& model) {
    std::map<Laurent, const Call*> known;
    for (const Sample& sample : samples_of(builder_, model, sym<"ACL2-LN">()))
      known.emplace(sums_.expanded(sample.argument), sample.call);
    for (const auto& [x, first] : known) {
      for (const auto& [y, second] : known) {
        const auto found = known.find(x * y);
        const bool are_inverse = x * y == Laurent(1);
        if (y < x || (found == known.end() && !are_inverse)) continue;
        const Builder::From from(builder_, next_generation(first->origin));
        builder_.assume("LOG-OF-PRODUCT",
                        {{"X", first->key.args[0]},
                         {"Y", second->key.args[0]},
                         {"Z", are_inverse ? builder_.number(1) : found->second->key.args[0]}});
      }
    }
  }

  void cut_off(const Sample& sample) {
    const mpq_class logarithm = near(Elementary::kLog, sample.value);
    if (abs(sample.at - logarithm) < kSmallestGap) return;
    const bool too_low = logarithm < sample.at;
    const int cuts = cuts_[{sample.argument, too_low}]++;
    if (!sample.is_ground && by_series(sample, too_low, cuts)) return;
    // A wild model says little of where the curve matters.
    const mpq_class at = builder_.is_constant(sample.argument)
                             ? sample.at
                             : std::clamp<mpq_class>(sample.at, logarithm - 2, logarithm + 2);
    const mpq_class place = std::clamp<mpq_class>(at, 2 - kLargestArgument, kLargestArgument - 2);
    const mpq_class gap =
        std::min<mpq_class>(too_low ? place - logarithm : logarithm - place, 1) / 2;
    if (gap < kSmallestGap / 4) return;
    const mpq_class step = step_within(gap);
    const mpq_class left = floor_of(place / step + (too_low ? mpq_class(1, 2) : 0)) * step;
    too_low ? tangent(sample, left, places_for(gap))
            : chord(sample, left, left + step, places_for(gap));
  }

  bool by_series(const Sample& sample, bool too_low, int cuts) {
    const bool is_near = abs(sample.at) * 2 <= 1;
    const bool is_far = abs(sample.at) > kFarOut && cuts >= 2;
    if (cuts > 0 && !is_near && !is_far) return false;
    const mpq_class target =
        is_near && cuts > 0 ? (sample.value + near(Elementary::kExp, sample.at)) / 2 : sample.value;
    for (int pairs = 1; pairs <= std::min(kMostPairsOfTerms, 1 + (cuts + 1) / 2); ++pairs) {
      if (too_low ? series(sample.at, pairs) <= target : series(-sample.at, pairs) * target <= 1)
        continue;
      if (builder_.assume(too_low ? "EXP-ABOVE-SERIES" : "EXP-BELOW-SERIES",
                          {{"X", sample.argument}, {"N", builder_.number(pairs)}},
                          sample.call->result))
        return true;
    }
    return false;
  }

  void tangent(const Sample& sample, const mpq_class& centre, long bits) {
    const mpq_class low = rounded_down(near(Elementary::kExp, centre), bits);
    const std::vector args{builder_.number(centre), builder_.number(low),
                           builder_.number(pairs_to_reach(centre, low))};
    state_check(builder_, "EXP-AT-LEAST", args);
    builder_.assume("EXP-ABOVE-LINE",
                    {{"C", args[0]}, {"LOW", args[1]}, {"N", args[2]}, {"X", sample.argument}},
                    sample.call->result);
  }

  void chord(const Sample& sample, const mpq_class& left, const mpq_class& right, long bits) {
    const mpq_class at_left = rounded_up(near(Elementary::kExp, left), bits);
    const mpq_class at_right = rounded_up(near(Elementary::kExp, right), bits);
    const Id a = builder_.number(left);
    const Id b = builder_.number(right);
    const Id u = builder_.number(at_left);
    const Id v = builder_.number(at_right);
    const Id n = builder_.number(
        std::max(pairs_to_reach(-left, 1 / at_left), pairs_to_reach(-right, 1 / at_right)));
    state_check(builder_, "EXP-AT-MOST", {a, u, n});
    state_check(builder_, "EXP-AT-MOST", {b, v, n});
    builder_.assume("EXP-BELOW-CHORD",
                    {{"A", a}, {"B", b}, {"U", u}, {"V", v}, {"N", n}, {"X", sample.argument}},
                    sample.call->result);
  }

  Builder& builder_;
  Sums sums_;
  Value series_ = term::library_symbol("EXP-SERIES");
  std::map<std::pair<Id, bool>, int> cuts_;  // By argument and side.
};

}  // namespace

TheoryPointer exponentials(const Context& context) {
  if (!has_elementary_lemmas(context.builder.world())) return std::make_unique<Theory>();
  context.rules.add(exponentials_rules());
  return std::make_unique<Exponentials>(context.builder);
}

}  // namespace smtlink::theories
