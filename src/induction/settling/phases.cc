// Some height falls in phases until the claim holds. If none does at once, other heights first
// narrow the region. The lemmas go from the last phase to the first: each says that from within a
// level, the claim holds once so many steps have passed.
#include "induction/guesses/guesses.h"
#include "induction/settling/settling.h"

namespace smtlink::induction {
namespace {

constexpr int kMostRefits = 14;
constexpr int kMostNarrowings = 5;
constexpr long kLongestNarrowing = 200;

struct Descent {
  Region region;  // As it is before this.
  Value height;
  mpq_class target;
  Funnel funnel;
};

Value line_of(const Phase& phase, const Value& height) {
  if (phase.rate == 0) return constant(phase.low);
  const Value scaled = phase.rate == 1 ? height : product(constant(phase.rate), height);
  return phase.offset == 0 ? scaled : plus(phase.offset, scaled);
}

Value promise_of(const Phase& phase, const Value& height) {
  const Value low = at_most(Region::after(), constant(phase.low));
  return phase.rate == 0
             ? low
             : call<"IF">(low, truth(true), at_most(Region::after(), line_of(phase, height)));
}

// The height stays at the target once it is there.
Phase holding(const mpq_class& target) { return {target, target, 0, target, 0}; }

class Settler {
 public:
  Settler(const Course& course, std::optional<long> deadline)
      : course_(course),
        problem_(course.problem),
        region_(course.first_region()),
        left_(deadline) {}

  std::optional<long> run() && {
    if (!term::is_quoted(course_.bound) || region_.states().empty()) return std::nullopt;
    const Prover::Allowing patiently(problem_.prover, 2 * problem_.prover.allowance);
    mpq_class target = course_.bound[1].real();
    if (course_.is_strict) target -= target == 0 ? mpq_class(1, 1024) : mpq_class(abs(target) / 64);
    std::optional<std::optional<Value>> quadratic;
    for (int round = 0; round <= kMostNarrowings; ++round) {
      if (descend(course_.size, target, left_)) return prove_all();
      if (!quadratic) quadratic = target > 0 ? course_.quadratic_height(region_) : std::nullopt;
      if (*quadratic && descend(**quadratic, target * target, left_)) return prove_all();
      if (!narrow(*quadratic)) break;
    }
    return std::nullopt;
  }

 private:
  std::optional<mpq_class> top_of(const Value& height) {
    const auto [entry, is_new] = tops_.try_emplace(height);
    if (!is_new) return entry->second;
    if (!descents_.empty())
      return entry->second = region_.ceiling(height, course_.hypotheses_for(region_.bounds()),
                                             region_.states());
    const Value start = course_.at_start(height);
    const Terms variables = variables_of({start});
    const Terms given = selected(problem_.hypotheses, [&](const Value& each) {
      return !mentions(each, variables_of({course_.steps_asked}));
    });
    std::vector<Environment> points = problem_.points();
    for (Environment& point : points) {
      std::erase_if(point, [&](const auto& pair) {
        return !contains(variables_of(joined(given, variables)), pair.first);
      });
    }
    return entry->second = region_.ceiling(start, given, points);
  }

  // Nothing if the solver could not say.
  std::optional<bool> verify(const Value& height, const Phase& phase) {
    const Value ceiling = call<"MAX">(constant(phase.low), line_of(phase, height));
    const Value excess = phase.rate.get_den() == 1 || sgn(phase.offset) != 0
                             ? minus(Region::after(), ceiling)
                             : product(Region::after(), call<"UNARY-/">(ceiling));
    return region_.steps_give({at_most(height, constant(phase.high))}, height,
                              promise_of(phase, height), excess);
  }

  bool descend(const Value& height, const mpq_class& target, std::optional<long> steps) {
    const std::optional<mpq_class> top = top_of(height);
    for (int round = 0; top && round < kMostRefits; ++round) {
      problem_.prover.check_budget();
      const std::vector<Drop> drops = region_.drops_of(height, top);
      auto funnel = fit_funnel(drops, *top, target, steps);
      // A few more steps buy room for what the samples have missed.
      if (funnel && !steps && round > 0)
        funnel = fit_funnel(drops, *top, target, steps_of(*funnel) * (32 + round) / 32 + 1);
      if (!funnel) return false;
      std::optional<bool> holds = funnel->empty() ? verify(height, holding(target)) : true;
      for (const Phase& phase : *funnel) {
        const std::optional<bool> own = verify(height, phase);
        if (!own) return false;
        holds = holds == true && *own;
      }
      if (holds != true && funnel->empty()) return false;
      if (holds != true) continue;
      descents_.push_back({region_, height, target, *funnel});
      return true;
    }
    return false;
  }

  bool narrow(const std::optional<Value>& quadratic) {
    Terms heights{course_.size};
    for (const Value& number : observables_of(problem_, course_.system()).numbers)
      add_all(heights, {number, call<"UNARY--">(number)});
    if (quadratic) heights.push_back(*quadratic);
    for (const Value& height : heights) {
      const std::optional<mpq_class> top = top_of(height);
      const long steps = left_ ? *left_ * 3 / 4 : kLongestNarrowing;
      std::optional<mpq_class> level;
      bool is_lower = false;
      // A failure leaves better samples behind.
      for (int again = 0; top && again < 3 && !is_lower; ++again) {
        const auto last =
            std::exchange(level, resting_level(region_.drops_of(height, top), *top, steps));
        if (!level || level == last) break;
        is_lower = descend(height, *level, std::nullopt);
      }
      if (!is_lower || !level) continue;
      if (left_) *left_ -= steps_of(descents_.back().funnel);
      region_.narrow(at_most(height, constant(*level)));
      tops_.clear();
      return left_.value_or(0) >= 0;
    }
    return false;
  }

  // The claim holds after FROM steps within the phase's lower level. This extends that to its upper
  // one.
  bool prove_phase(Descent& descent, const Phase& phase, long from) {
    Prover& prover = problem_.prover;
    const Value& height = descent.height;
    const Value& left = course_.steps_left;
    const Value within = at_most(height, constant(phase.high));
    const auto after = [&](long steps) {
      return steps == 0 ? Terms{within} : Terms{within, at_most(constant(steps), left)};
    };
    const Value spare = from == 0 ? left : plus(-from, left);
    Terms conditions = after(from + (phase.rate == 0 ? phase.steps : 0));
    if (phase.rate == 1) {
      conditions.push_back(
          at_most(height, plus(phase.low, product(constant(-phase.offset), spare))));
    } else if (phase.rate != 0) {
      const mpq_class rest = phase.offset / (1 - phase.rate);
      const Value reach =
          product(constant(phase.low - rest), call<"EXPT">(constant(1 / phase.rate), spare));
      conditions.push_back(at_most(height, rest == 0 ? reach : plus(rest, reach)));
    }
    const std::size_t before = prover.lemma_count();
    verify_and_keep(descent, phase);
    if (!course_.prove(descent.region, conditions, course_.system().claim)) return false;
    prover.retire(0, before);
    const std::size_t inductive = prover.lemma_count();
    if (phase.rate == 0) return true;
    const Terms simpler =
        course_.hypotheses_for(joined(descent.region.bounds(), after(from + phase.steps)));
    if (!prover.prove_corollary(simpler, course_.system().claim)) return false;
    prover.retire(0, inductive);
    return true;
  }

  static void verify_and_keep(Descent& descent, const Phase& phase) {
    const Terms given{at_most(descent.height, constant(phase.high))};
    const Value promise = promise_of(phase, descent.height);
    descent.region.steps_give(given, descent.height, promise, Region::after());
    descent.region.keep(given, descent.height, promise);
  }

  std::optional<long> prove_all() {
    long steps = 0;
    if (!prove_phase(descents_.back(), holding(descents_.back().target), 0)) return std::nullopt;
    for (std::size_t i = descents_.size(); i-- > 0;) {
      for (const Phase& phase : descents_[i].funnel) {
        if (!prove_phase(descents_[i], phase, steps)) return std::nullopt;
        steps += phase.steps;
      }
    }
    return steps;
  }

  const Course& course_;
  Problem& problem_;
  Region region_;
  std::optional<long> left_;
  std::deque<Descent> descents_;
  std::unordered_map<Value, std::optional<mpq_class>> tops_;
};

}  // namespace

std::optional<long> prove_settling(const Course& course, std::optional<long> deadline) {
  return Settler(course, deadline).run();
}

}  // namespace smtlink::induction
