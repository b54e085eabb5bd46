// Sines, cosines and pi. Where a model gives a wave a wrong value, a narrow band round a tangent
// cuts it off. Near 0 Taylor polynomials do, since bands never reach a point where the goal is
// tight. The addition laws carry them to the other multiples of a quarter turn.
#include <algorithm>

#include "numbers/rational.h"
#include "theories/real/elementary.h"

namespace smtlink::theories {
namespace {

using term::sym;

constexpr int kMostTerms = 10;
constexpr int kCutsBeforeShifting = 6;
constexpr int kCutsBeforeCircle = 48;
constexpr int kFirstDigitsOfPi = 4;
constexpr int kKnownDigitsOfPi = 20;

bool has_pi(const Match& m) { return !m.builder.calls_of(sym<"ACL2-PI">()).empty(); }

const std::vector<Rule>& waves_rules() {
  const auto ordered = [](const Match& m) { return m["X"] < m["Y"]; };
  static const std::vector<Rule> rules = {
      {"PI-IS-REAL", on("(ACL2-PI)"), Use::kType},
      {"SINE-IS-REAL", on("(ACL2-SINE X)"), Use::kType},
      {"COSINE-IS-REAL", on("(ACL2-COSINE X)"), Use::kType},
      {"SINE-IS-BOUNDED", on("(ACL2-SINE X)"), Use::kAlways},
      {"COSINE-IS-BOUNDED", on("(ACL2-COSINE X)"), Use::kAlways},
      {"SINE-IS-BELOW-ITS-ANGLE", on("(ACL2-SINE X)"), Use::kIfViolated},
      {"SINE-HAS-SIGNS", on("(ACL2-SINE X)"), Use::kIfViolated, has_pi},
      {"COSINE-HAS-SIGNS", on("(ACL2-COSINE X)"), Use::kIfViolated, has_pi},
      {"SINE-IS-SLOW", on("(ACL2-SINE X) (ACL2-SINE Y)"), Use::kIfViolated, ordered, Effort::kBasic,
       0},
      {"COSINE-IS-SLOW", on("(ACL2-COSINE X) (ACL2-COSINE Y)"), Use::kIfViolated, ordered,
       Effort::kBasic, 0},
      {"WAVE-SERIES-OPENS", on("(SMTLINK::WAVE-SERIES Y K N)"), Use::kRewrite,
       [](const Match& m) { return m.constant("N"); }},
  };
  return rules;
}

mpq_class series(bool sine, const mpq_class& x, long terms) {
  mpq_class sum;
  for (long k = 2 * terms + (sine ? 1 : 0); terms-- > 0; k -= 2)
    sum = 1 - sum * x * x / (k * (k - 1));
  return sine ? sum * x : sum;
}

std::optional<mpq_class> near(bool sine, const mpq_class& x) {
  const auto range = enclose(sine ? Elementary::kSine : Elementary::kCosine, Enclosure::of(x));
  return range ? std::optional(range->middle()) : std::nullopt;
}

const mpq_class& pi() {
  static const mpq_class value = enclose(Elementary::kPi, {}).value_or(Enclosure()).middle();
  return value;
}

mpq_class nearest_multiple(const mpq_class& x, const mpq_class& unit) {
  return floor_of(x / unit + mpq_class(1, 2)) * unit;
}

class Waves : public Theory {
 public:
  explicit Waves(Builder& builder) : builder_(builder), sums_(builder) {}

  [[nodiscard]] bool interprets(const Value& function) const override {
    return function == series_;
  }

  void activate(const Call& call) override {
    const Value& function = call.key.function;
    if (function == sym<"ACL2-PI">()) bound_pi(call.result, kFirstDigitsOfPi);
    if (function != sym<"ACL2-SINE">() && function != sym<"ACL2-COSINE">()) return;
    const Builder::From from(builder_, next_generation(call.origin));
    const Id x = call.key.args[0];
    const Laurent angle = sums_.expanded(x);
    if (angle.is_zero()) builder_.assume("WAVES-AT-ZERO", {{"X", x}}, call.result);
    if (auto turns = angle.is_zero() ? std::nullopt : sums_.half_turns(angle)) {
      const bool is_odd = turns->constant().get_den() == 2;
      if (is_odd) turns->add({}, mpq_class(-1, 2));
      builder_.assume(is_odd ? "WAVES-AT-QUARTER-TURNS" : "WAVES-AT-HALF-TURNS",
                      {{"N", node_of(builder_, *turns)}, {"X", x}}, call.result);
    }
  }

  void refine(const Round& round) override {
    if (round.model == nullptr) return;
    for (const Call* call : builder_.calls_of(sym<"ACL2-PI">())) refine_pi(*call, *round.model);
    std::vector<Sample> all;
    for (const bool sine : {true, false}) {
      const std::vector<Sample> samples =
          samples_of(builder_, *round.model, sine ? sym<"ACL2-SINE">() : sym<"ACL2-COSINE">());
      for (const Sample& sample : samples) {
        const Builder::From from(builder_, next_generation(sample.call->origin));
        for (const Sample& other : samples) keep_order(sine, sample, other);
        if (sine) keep_on_circle(sample, *round.model);
        cut_off(sine, sample);
        if (round.effort != Effort::kBasic) relate_to_half_turn(sample);
      }
      all.insert(all.end(), samples.begin(), samples.end());
    }
    for (const Sum& sum : sums_.among(all, round.effort)) {
      const Builder::From from(builder_, sum.origin);
      if (sums_.expanded(sum.z).is_zero()) {
        builder_.assume("WAVES-OF-NEGATION", {{"X", sum.x}, {"Z", sum.y}});
      } else {
        add(sum.x, sum.y, sum.z);
      }
    }
  }

 private:
  void add(Id x, Id y, Id z) { builder_.assume("WAVES-OF-SUM", {{"X", x}, {"Y", y}, {"Z", z}}); }

  Laurent times_pi(const mpq_class& q) {
    return q * atom_power(builder_.apply({sym<"ACL2-PI">(), {}}), 1);
  }

  // States the waves of Z from those of Q times pi and of what is left.
  void split(Id z, const mpq_class& q) {
    Laurent rest = sums_.expanded(z);
    rest -= times_pi(q);
    if (!rest.is_zero()) add(node_of(builder_, rest), node_of(builder_, times_pi(q)), z);
  }

  void bound_pi(Id result, int digits) {
    mpz_class scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), 10, digits);
    const mpq_class below = floor_of(pi() * scale);
    builder_.assume(
        "PI-IS-BETWEEN",
        {{"LOW", builder_.number(below / scale)}, {"HIGH", builder_.number((below + 1) / scale)}},
        result);
  }

  void refine_pi(const Call& call, const model::Model& model) {
    const auto value = model.value(call.result);
    if (!value || !model.relevant(call.result) || ++pi_models_ % kCutsBeforeShifting != 0) return;
    const mpq_class gap = abs(value->real() - pi());
    const auto digits =
        gap == 0 ? kKnownDigitsOfPi : mpz_sizeinbase(floor_of(1 / gap).get_mpz_t(), 10) + 2;
    bound_pi(call.result, std::min(static_cast<int>(digits), kKnownDigitsOfPi));
  }

  // The sine of a third of pi, say, follows from those of its multiples.
  void relate_to_half_turn(const Sample& sample) {
    if (sample.call->origin.generation > 0 || builder_.calls_of(sym<"ACL2-PI">()).empty()) return;
    const Laurent angle = sums_.expanded(sample.argument);
    if (angle.size() != 1 || angle != times_pi(angle.begin()->second)) return;
    const mpq_class& share = angle.begin()->second;
    if (share.get_den() > 2 && share.get_den() <= 6)
      split(sample.argument,
            mpq_class(floor_of(2 * share) + (share < mpq_class(1, 2) ? 1 : 0)) / 2);
  }

  // The equation makes every later round slow, so bands come first unless waves are multiplied.
  void keep_on_circle(const Sample& sample, const model::Model& model) {
    const auto cosine = builder_.kernel().find({sym<"ACL2-COSINE">(), {sample.argument}});
    if (!cosine || !model.relevant(*cosine)) return;
    const bool is_wandering =
        cuts_[sample.call] >= (abs(sample.at) > 4 * pi() ? kCutsBeforeShifting : kCutsBeforeCircle);
    if (is_wandering || multiplies_waves())
      builder_.assume("WAVES-ARE-ON-A-CIRCLE", {{"X", sample.argument}}, sample.call->result);
  }

  bool multiplies_waves() {
    const auto degree = [&](const Exponents& monomial) {
      int sum = 0;
      for (const auto& [atom, times] : monomial) {
        const Value& head = builder_.node(atom).head;
        if (head == sym<"ACL2-SINE">() || head == sym<"ACL2-COSINE">()) sum += std::abs(times);
      }
      return sum;
    };
    return std::ranges::any_of(builder_.calls_of(sym<"BINARY-*">()), [&](const Call* call) {
      return builder_.is_live(call->result) &&
             std::ranges::any_of(sums_.expanded(call->result),
                                 [&](const auto& term) { return degree(term.first) > 1; });
    });
  }

  void keep_order(bool sine, const Sample& left, const Sample& right) {
    const mpq_class start = sine ? mpq_class(-pi() / 2) : mpq_class(0);
    constexpr double kSlack = 1e-3;
    if (left.at >= right.at || left.at < start - kSlack || right.at > start + pi() + kSlack) return;
    if (left.call->origin.generation + right.call->origin.generation > 0) return;
    if (sine ? left.value >= right.value : left.value <= right.value)
      builder_.assume(sine ? "SINE-GROWS" : "COSINE-FALLS",
                      {{"X", left.argument}, {"Y", right.argument}});
  }

  void cut_off(bool sine, const Sample& sample) {
    const auto truth = near(sine, sample.at);
    if (!truth || abs(*truth - sample.value) < kSmallestGap) return;
    const int cuts = cuts_[sample.call]++;
    const mpq_class quarters = nearest_multiple(sample.at / pi(), mpq_class(1, 2));
    if (cuts >= kCutsBeforeShifting && sample.call->origin.generation == 0 && quarters != 0 &&
        abs(sample.at - quarters * pi()) * 64 < 1 && !sample.is_ground)
      split(sample.argument, quarters);
    if (sample.is_ground || !by_series(sine, sample, *truth, cuts))
      band(sine, sample, abs(*truth - sample.value));
  }

  bool by_series(bool sine, const Sample& sample, const mpq_class& truth, int cuts) {
    if (abs(sample.at) > 1) return false;
    for (int terms = 1; terms <= std::min(kMostTerms, 2 + cuts / 2); ++terms) {
      const mpq_class share = (series(sine, sample.at, terms) - truth) / (sample.value - truth);
      if (share < 0 || 2 * share > 1) continue;
      if (builder_.assume(sine ? "SINE-BY-SERIES" : "COSINE-BY-SERIES",
                          {{"X", sample.argument}, {"N", builder_.number(terms)}},
                          sample.call->result))
        return true;
    }
    return false;
  }

  void band(bool sine, const Sample& sample, const mpq_class& gap) {
    const mpq_class radius = step_within(gap / 2);
    const mpq_class centre = nearest_multiple(sample.at, radius);
    const mpq_class error = mpq_class(1) / (mpz_class(1) << places_for(gap));
    const mpq_class s = nearest_multiple(near(true, centre).value_or(0), error);
    const mpq_class k = nearest_multiple(near(false, centre).value_or(0), error);
    const auto suffices = [&](long terms) {
      return abs(series(true, centre, terms) - s) <= error &&
             abs(series(false, centre, terms) - k) <= error;
    };
    long terms = 2 + floor_of(abs(centre)).get_si();
    while (!suffices(terms) || !suffices(terms + 1)) terms += terms / 2;
    const std::vector args{builder_.number(centre), builder_.number(s), builder_.number(k),
                           builder_.number(error), builder_.number(terms)};
    state_check(builder_, "WAVES-NEAR", args);
    builder_.assume(sine ? "SINE-NEAR-LINE" : "COSINE-NEAR-LINE",
                    {{"C", args[0]},
                     {"S", args[1]},
                     {"K", args[2]},
                     {"E", args[3]},
                     {"N", args[4]},
                     {"R", builder_.number(radius)},
                     {"X", sample.argument}},
                    sample.call->result);
  }

  Builder& builder_;
  Sums sums_;
  Value series_ = term::library_symbol("WAVE-SERIES");
  std::map<const Call*, int> cuts_;
  int pi_models_ = 0;
};

}  // namespace

TheoryPointer waves(const Context& context) {
  if (!has_elementary_lemmas(context.builder.world())) return std::make_unique<Theory>();
  context.rules.add(waves_rules());
  return std::make_unique<Waves>(context.builder);
}

}  // namespace smtlink::theories
