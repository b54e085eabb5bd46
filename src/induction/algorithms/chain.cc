#include "induction/algorithms/chain.h"

#include "induction/algorithms/runs.h"
#include "induction/algorithms/threshold.h"
#include "induction/problem.h"
#include "numbers/rational.h"
#include "term/primitives.h"
#include "tuning/tuning.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kMostLinks = 10;
constexpr std::size_t kMostSubterms = 400;
constexpr int kComparedPoints = 20;
constexpr int kLinkPart = 4;  // Of the work, for one link.

Terms calls_in(const Value& term) {
  return subterms(term,
                  [](const Value& part) { return is_call(part) && !variables_of({part}).empty(); });
}

// A step uses its estimate twice.
bool uses_twice(const Value& step) {
  Terms used;
  return std::ranges::any_of(calls_in(step), [&](const Value& each) {
    return std::ranges::any_of(selected(each.cdr().items(), term::is_variable),
                               [&](const Value& variable) {
                                 const bool is_known = contains(used, variable);
                                 used.push_back(variable);
                                 return is_known;
                               });
  });
}

class Chain {
 public:
  Chain(const Value& literals, const building::Options& options, const planner::Tools& tools,
        Budget budget)
      : literals_(literals),
        problem_(literals, options, tools),
        budget_(budget),
        taken_(problem_.variables),
        claim_(problem_.unfolder.opened(problem_.claim)),
        estimate_(fresh_variable(Value::symbol("ESTIMATE"), "-", taken_)) {
    problem_.prover.begin_turn(budget);
    problem_.prover.allowance = std::max(budget.left() / kLinkPart, tuning::kShortSubgoal);
  }

  Answer prove() {
    if (!find_modulus() && !slack_of(claim_)) return {};
    Terms cuts = find_cuts();
    if (std::ranges::none_of(cuts, uses_twice) || feeds_recursion(cuts)) return {};
    points_ = varied_points(problem_, problem_.hypotheses, kComparedPoints);
    const std::optional<Value> result = find_result(cuts);
    if (!result) return {};
    result_ = *result;
    std::erase_if(cuts,
                  [&](const Value& cut) { return cut == result_ || distance(cut, result_) >= 1; });
    if (cuts.empty() || cuts.size() > kMostLinks) return {};
    for (const Value& cut : cuts) {
      const Value next = generalised(cut);
      const std::optional<Value> quality = modulus_ != 0 ? congruence_of(cut) : bound_on(next);
      if (!quality || !link(replaced(*quality, {{estimate_, next}}))) return {};
      known_ = {modulus_ != 0 ? call<"INTEGERP">(estimate_) : term::is_real(estimate_), *quality};
      last_ = cut;
    }
    if (!link(generalised(claim_))) return {};
    return problem_.prover.finish(literals_, problem_.goal(), instances_);
  }

 private:
  // If the claim is that something has a residue.
  bool find_modulus() {
    if (claim_.car() != sym<"EQUAL">()) return false;
    const Value& residue = claim_[term::is_quoted(claim_[1]) ? 2 : 1];
    const Value modulus = problem_.unfolder.simplified(residue[2]);
    const bool masks = residue.car() == sym<"BINARY-LOGAND">();
    if ((!masks && residue.car() != sym<"MOD">()) || !term::is_quoted(modulus) ||
        !modulus[1].is_integer())
      return false;
    modulus_ = modulus[1].real().get_num() + (masks ? 1 : 0);
    dividend_ = residue[1];
    wanted_ = claim_[residue == claim_[1] ? 2 : 1];
    return modulus_ > 1;
  }

  // The terms that are used twice, and whose own parts are used nowhere else. The innermost is
  // first.
  [[nodiscard]] Terms find_cuts() const {
    const Terms all = calls_in(claim_);
    if (all.size() > kMostSubterms) return {};
    std::unordered_map<Value, int> uses;
    for (const Value& each : all) {
      for (const Value& argument : each.cdr().items()) ++uses[argument];
    }
    Terms cuts = selected(all, [&](const Value& each) {
      // Sharing a small part, such as a negated input, loses nothing.
      const Terms parts =
          selected(calls_in(each), [](const Value& part) { return calls_in(part).size() > 1; });
      return uses[each] > 1 && !mentions(replaced(claim_, {{each, estimate_}}), parts);
    });
    std::ranges::stable_sort(cuts, {}, [](const Value& cut) { return calls_in(cut).size(); });
    return cuts;
  }

  // Then these are only the first steps of a long unrolling, which each link would repeat.
  bool feeds_recursion(const Terms& cuts) {
    return std::ranges::any_of(calls_in(claim_), [&](const Value& each) {
      if (term::is_primitive(each.car()) || !mentions(each, cuts)) return false;
      const building::Function& function = problem_.world.function(each.car());
      return function.recursive && !function.predefined;
    });
  }

  // How far apart two estimates of one number are. It is 1 or more if they are no such thing.
  mpq_class distance(const Value& a, const Value& b) {
    mpq_class most = points_.empty() ? 1 : 0;
    for (std::size_t i = 0; i < points_.size() && most < 1;
         i += points_.size() / kComparedPoints + 1) {
      const auto x = problem_.number(a, points_[i]);
      const auto y = problem_.number(b, points_[i]);
      if (!x || !y || (modulus_ != 0 && mpq_class(*x - *y).get_den() != 1)) return 1;
      const mpq_class gap = abs(*x - *y);
      if (gap == 0) continue;
      most = std::max<mpq_class>(most, modulus_ != 0
                                           ? mpq_class(mpq_class(1) / gcd(gap.get_num(), modulus_))
                                           : 4 * gap / (abs(*x) + abs(*y)));
    }
    return most;
  }

  // The last estimate, which is the outermost term that is about as near to a cut as any is.
  std::optional<Value> find_result(const Terms& cuts) {
    std::optional<Value> result;
    mpq_class nearest = 2;
    for (const Value& each : calls_in(claim_)) {
      for (const Value& cut : cuts) {
        if (each == cut || !mentions(each, {cut}) ||
            mentions(replaced(claim_, {{each, estimate_}}), {cut}))
          continue;
        const bool is_inside = result && mentions(*result, {each});
        const mpq_class gap = distance(cut, each);
        if (gap >= 1 || (is_inside && (contains(cuts, each) || 2 * gap >= nearest))) continue;
        if (!is_inside && gap >= nearest) continue;
        result = each;
        nearest = gap;
      }
    }
    return result;
  }

  [[nodiscard]] Value generalised(const Value& term) const {
    return last_.is_nil() ? term : replaced(term, {{last_, estimate_}});
  }

  [[nodiscard]] Terms given_for(const Value& term) const {
    const Terms variables = variables_of(joined(known_, {term}));
    return joined(
        selected(problem_.hypotheses, [&](const Value& each) { return is_about(each, variables); }),
        known_);
  }

  // These two say how good an estimate is, in terms of the variable for one.
  std::optional<Value> congruence_of(const Value& cut) {
    mpz_class modulus = modulus_;
    for (const Environment& point : points_) {
      const auto error =
          problem_.number(minus(replaced(dividend_, {{result_, cut}}), wanted_), point);
      modulus = gcd(modulus, error.value_or(1).get_num());
    }
    if (modulus == 1) return std::nullopt;
    return call<"EQUAL">(
        call<"MOD">(replaced(dividend_, {{result_, estimate_}}), constant(modulus)),
        problem_.unfolder.simplified(call<"MOD">(wanted_, constant(modulus))));
  }

  std::optional<Value> bound_on(const Value& next) {
    const Value slack = replaced(slack_of(claim_).value_or(Value()), {{result_, estimate_}});
    const Value error = slack[2][1];
    Terms taken = taken_;
    const Value factor = fresh_variable(Value::symbol("FACTOR"), "-", taken);
    const auto within = [&](const Value& times, const Value& estimate) {
      const Value bound = problem_.unfolder.simplified(product(times, slack[1]));
      return replaced(at_most(error, bound), {{estimate_, estimate}});
    };
    const Terms given = given_for(within(constant(1), next));
    const auto decide = [&](const mpq_class& times) {
      return problem_.prover.decide(given, within(constant(times), next));
    };
    const Bracket bracket = find_threshold(
        problem_.world, {given, negation(within(factor, next)), factor, mpq_class(1, 50), decide},
        budget_);
    return bracket.proved ? std::optional(within(constant(*bracket.proved), estimate_))
                          : std::nullopt;
  }

  bool link(const Value& conclusion) {
    if (!problem_.prover.prove_corollary(given_for(conclusion), conclusion)) return false;
    instances_.push_back(problem_.prover.take_newest({{estimate_, last_}}));
    return true;
  }

  const Value& literals_;
  Problem problem_;
  Budget budget_;
  Terms taken_;
  Value claim_;
  Value estimate_;  // The variable for one.
  Value result_;
  mpz_class modulus_ = 0;
  Value dividend_;
  Value wanted_;
  std::vector<Environment> points_;
  Value last_;   // The last cut,
  Terms known_;  // and what has been proved of it.
  std::vector<building::Instance> instances_;
};

}  // namespace

Answer prove_link_by_link(const Value& literals, const building::Options& options,
                          const planner::Tools& tools, Budget budget) {
  try {
    return literals.is_nil() ? Answer() : Chain(literals, options, tools, budget).prove();
  } catch (const OutOfWork&) {
    return {.out_of_work = true};
  } catch (const TooLarge&) {
    return {};
  }
}

}  // namespace smtlink::induction
