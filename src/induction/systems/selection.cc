#include "induction/systems/selection.h"

#include "induction/systems/houdini.h"

namespace smtlink::induction {
namespace {

constexpr std::size_t kMostChosen = 14;
constexpr int kMostSetbacks = 12;
constexpr int kMostHardQuestions = 2;  // Each costs a whole allowance.

class Selector {
 public:
  Selector(Problem& problem, const System& system, const Terms& settled, Terms guesses)
      : problem_(problem), system_(system), settled_(settled), guesses_(std::move(guesses)) {}

  std::optional<Selection> run() {
    for (int setbacks = 0; setbacks < kMostSetbacks && unanswered_ < kMostHardQuestions;
         ++setbacks) {
      for (const Exit& exit : system_.exits) {
        if (!establish({exit.conditions, {{}}, {}}, exit.claim, 0)) return std::nullopt;
      }
      const std::optional<std::size_t> broken = first_broken();
      if (!broken) return selection();
      give_up(*broken);
    }
    return std::nullopt;
  }

 private:
  struct Shown {
    Selection::Proved proved;
    Value key;
    std::size_t needs;  // How many of the chosen guesses.
  };

  std::optional<std::size_t> first_broken() {
    for (std::size_t i = 0; i < chosen_.size(); ++i) {
      for (const Step& step : system_.steps) {
        if (!establish(step, replaced(chosen_[i], step.after), i + 1)) return i;
      }
    }
    return std::nullopt;
  }

  // Those that were chosen later may have been for its sake.
  void give_up(std::size_t place) {
    std::erase(guesses_, chosen_[place]);
    chosen_.resize(place);
    std::erase_if(shown_, [&](const Shown& each) { return each.needs > place; });
  }

  // Chooses more guesses until the claim follows. It is needed once there are NEEDS of them.
  bool establish(const Step& step, const Value& claim, std::size_t needs) {
    const Value key = implication(step.conditions, claim);
    if (std::ranges::any_of(shown_, [&](const Shown& each) { return each.key == key; }))
      return true;
    for (;;) {
      const Terms given = premises(system_, step, joined(settled_, chosen_));
      const Answer answer =
          problem_.prover.decide(given, claim, needs > 0 ? problem_.roles.lists : Terms());
      if (answer.proved()) {
        const bool is_start = step.before.empty();
        shown_.push_back({{given, claim, is_start}, key, is_start ? needs : chosen_.size()});
        return true;
      }
      unanswered_ += answer.out_of_work ? 1 : 0;
      if (step.before.empty() || chosen_.size() == kMostChosen || unanswered_ == kMostHardQuestions)
        return false;
      // With no counterexample to go by, an equation is the likeliest help.
      const auto next = std::ranges::find_if(guesses_, [&](const Value& guess) {
        if (contains(chosen_, guess)) return false;
        return answer.refuted() ? rules_out(guess, step, answer.counterexample)
                                : guess.car() == sym<"EQUAL">() || guess == guesses_.front();
      });
      if (next == guesses_.end() || (!answer.refuted() && needs > 0)) return false;
      chosen_.push_back(*next);
    }
  }

  bool rules_out(const Value& guess, const Step& step, const Environment& counterexample) {
    Environment state = system_.points[0];
    for (const auto& [variable, value] : counterexample) assign(state, variable, value);
    return std::ranges::any_of(step.before, [&](const Substitution& before) {
      return problem_.value(replaced(guess, before), state) == Value();
    });
  }

  [[nodiscard]] Selection selection() const {
    Selection found{joined(settled_, chosen_), {}};
    for (const Shown& each : shown_) found.proved.push_back(each.proved);
    return found;
  }

  Problem& problem_;
  const System& system_;
  const Terms& settled_;
  Terms guesses_;
  Terms chosen_;
  std::vector<Shown> shown_;
  int unanswered_ = 0;
};

}  // namespace

void Selection::keep(Prover& prover, bool of_start) const {
  for (const Proved& each : proved) {
    if (each.is_start == of_start) prover.keep(each.premises, each.claim);
  }
}

std::optional<Selection> select_invariant(Problem& problem, const System& system,
                                          const Terms& settled, Terms guesses) {
  return Selector(problem, system, settled, std::move(guesses)).run();
}

}  // namespace smtlink::induction
