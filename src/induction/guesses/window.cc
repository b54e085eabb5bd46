#include "induction/guesses/window.h"

#include <algorithm>
#include <map>

#include "induction/terms/atoms.h"

namespace smtlink::induction {
namespace {

using Window = Interval<mpz_class>;

// A value that is visited this many times less than the commonest is only passed through.
constexpr long kPassing = 8;

class WindowFinder {
 public:
  WindowFinder(const Habits& habits, long room) : habits_(habits), room_(room) {
    for (const mpz_class& sample : habits.samples) ++visits_[sample];
    commonest_ =
        std::ranges::max_element(visits_, {}, [](auto& each) { return each.second; })->first;
  }

  std::vector<Window> find() && {
    if (!habits_.landmarks.empty()) offer(marked());
    if (!offer({visits_.begin()->first, visits_.rbegin()->first})) offer(dwelling());
    // Products and quotients change their ways at zero, with no comparison to say so.
    if (habits_.landmarks.empty()) offer(Window::of(0));
    return std::move(windows_);
  }

 private:
  // Samples miss the extremes, and an invariant admits states that are never reached.
  [[nodiscard]] Window padded(const Window& seen) const {
    const Window wide = seen + Window{-1, 1};
    return {std::max(wide.low, habits_.range.low.value_or(wide.low)),
            std::min(wide.high, habits_.range.high.value_or(wide.high))};
  }

  [[nodiscard]] bool fits(const Window& seen) const {
    const Window window = padded(seen);
    return window.high - window.low < room_;
  }

  // Says whether it fits.
  bool offer(const Window& seen) {
    if (!fits(seen)) return false;
    const Window window = padded(seen);
    const auto covers = [&](const Window& old) {
      return old.low <= window.low && window.high <= old.high;
    };
    if (window.low <= window.high && std::ranges::none_of(windows_, covers))
      windows_.push_back(window);
    return true;
  }

  // The landmarks nearest to the commonest value, which is often the start, and the way from there.
  [[nodiscard]] Window marked() const {
    std::vector<mpz_class> values = habits_.landmarks;
    std::ranges::stable_sort(values, {},
                             [&](const mpz_class& n) -> mpz_class { return abs(n - commonest_); });
    values.push_back(commonest_);
    Window window = Window::of(values[0]);
    for (const mpz_class& value : values) {
      if (const Window wider = hull(window, Window::of(value)); fits(wider)) window = wider;
    }
    return window;
  }

  // The run round the commonest value in which each is visited often.
  [[nodiscard]] Window dwelling() const {
    const auto is_frequent = [&](const mpz_class& value) {
      return visits_.contains(value) && visits_.at(value) * kPassing >= visits_.at(commonest_);
    };
    Window run = Window::of(commonest_);
    while (is_frequent(run.low - 1)) --run.low;
    while (is_frequent(run.high + 1)) ++run.high;
    return run;
  }

  const Habits& habits_;
  long room_;
  std::map<mpz_class, long> visits_;
  mpz_class commonest_;
  std::vector<Window> windows_;
};

// TERM, if it is a multiple of INTEGER plus a constant.
std::optional<Polynomial> linear_in(const Value& integer, const Value& term) {
  Atoms atoms;
  const Monomial own{atoms.variable(integer)};
  const Polynomial p = atoms.polynomial(term);
  return !p.is_constant() && p.leading() == own ? std::optional(p) : std::nullopt;
}

Interval<std::optional<mpz_class>> settled_range(const Value& integer, const Terms& settled) {
  Interval<std::optional<mpz_class>> range;
  for (const Value& fact : settled) {
    const auto slack = linear_in(integer, slack_of(fact).value_or(constant(0)));
    if (!slack) continue;
    const mpq_class reach = slack->constant() / abs(slack->leading_coefficient());
    const mpz_class most = fact.car() == sym<"<">() ? -floor_of(-reach) - 1 : floor_of(reach);
    if (slack->leading_coefficient() < 0) {
      range.high = std::min(most, range.high.value_or(most));
    } else {
      range.low = std::max<mpz_class>(-most, range.low.value_or(-most));
    }
  }
  return range;
}

std::vector<mpz_class> landmarks_of(const Value& integer, const Value& text) {
  const auto compares = [&](const Value& part) {
    return (part.car() == sym<"<">() || part.car() == sym<"EQUAL">()) && mentions(part, {integer});
  };
  std::vector<mpz_class> landmarks;
  for (const Value& test : subterms(text, compares)) {
    if (const auto gap = linear_in(integer, minus(test[1], test[2])))
      landmarks.push_back(floor_of(-gap->constant() / gap->leading_coefficient()));
  }
  return landmarks;
}

}  // namespace

std::vector<Interval<mpz_class>> windows_for(const Habits& habits, long room) {
  const auto& [low, high] = habits.range;
  if (low && high && *high - *low < room) return {Window{*low, *high}};
  return habits.samples.empty() ? std::vector<Window>() : WindowFinder(habits, room).find();
}

std::vector<Terms> cases_by_window(Problem& problem, const System& system, const Value& integer,
                                   const Terms& settled, std::size_t count) {
  const Value steps = problem.unfolder.simplified(conjunction(system.step_terms()));
  Habits habits{settled_range(integer, settled), {}, landmarks_of(integer, steps)};
  for (const Environment& point : system.points) {
    if (const auto value = problem.number(integer, point))
      habits.samples.push_back(floor_of(*value));
  }
  std::vector<Terms> all;
  for (const auto& [low, high] : windows_for(habits, static_cast<long>(count) - 2)) {
    Terms& cases = all.emplace_back(Terms{call<"<">(integer, constant(low))});
    for (mpz_class value = low; value <= high; ++value)
      cases.push_back(call<"EQUAL">(integer, constant(value)));
    cases.push_back(call<"<">(constant(high), integer));
  }
  return all;
}

}  // namespace smtlink::induction
