// The table is gone through again and again. Each strategy that applies gets its share of the work
// that is left, and goes on from where it stopped.
#include "strategy/table.h"

#include <array>

#include "building/limits.h"
#include "tuning/tuning.h"

namespace smtlink::strategy {
namespace {

struct Strategy {
  std::string_view name;
  bool (*applies)(Attempt&);
  double share;
  Answer (Attempt::*run)(Budget);
};

// clang-format off
constexpr auto kTable = std::to_array<Strategy>({
    {"looking for a bug",
     [](Attempt& a) { return a.cannot_unroll(); },
     0.05, &Attempt::look_for_bug},
    {"looking for a bug",
     [](Attempt& a) { return a.cannot_unroll(); },
     0.05, &Attempt::look_for_bug},
    {"induction at any depth",
     [](Attempt& a) { return a.cannot_unroll(); },
     0.6, &Attempt::generalise_depth},
    {"reading the goal",
     [](Attempt& a) { return a.is_unread(); },
     1, &Attempt::read},
    {"looking for a bug",
     [](Attempt& a) { return a.has_first_look(); },
     0.05, &Attempt::look_for_bug},
    {"refinement",
     [](Attempt& a) { return a.has_acl2(); },
     0.05, &Attempt::refine_briefly},
    {"ACL2 unaided",
     [](Attempt& a) { return a.has_acl2(); },
     0.1, &Attempt::ask_acl2},
    {"the hint's induction",
     [](Attempt& a) { return a.has_hinted_induction(); },
     1, &Attempt::induct_as_hinted},
    {"refinement",
     [](Attempt& a) { return a.is_refining(); },
     1, &Attempt::refine},
    {"looking for a bug",
     [](Attempt& a) { return a.has_late_samples(); },
     0.05, &Attempt::sample},
    {"looking for a bug",
     [](Attempt& a) { return a.has_second_look(); },
     0.05, &Attempt::look_for_bug},
    {"ruling out overflow",
     [](Attempt& a) { return a.are_detours_due(); },
     0.4, &Attempt::rule_out_overflow},
    {"induction at any depth",
     [](Attempt& a) { return a.has_brief_depth(); },
     0.1, &Attempt::generalise_briefly},
    {"cutting a chain",
     [](Attempt& a) { return a.are_detours_due(); },
     0.4, &Attempt::cut_chain},
    {"induction at any depth",
     [](Attempt& a) { return a.has_any_depth(); },
     0.3, &Attempt::generalise_depth},
    {"a quick induction",
     [](Attempt& a) { return a.has_quick_induction(); },
     0.1, &Attempt::induct_quickly},
    {"a few lemmas",
     [](Attempt& a) { return a.has_first_trials() && a.inducts(); },
     0.35, &Attempt::try_few_lemmas},
    {"a few lemmas",
     [](Attempt& a) { return a.has_first_trials(); },
     0.55, &Attempt::try_few_lemmas},
    {"induction as stated",
     [](Attempt& a) { return a.has_plain_induction(); },
     0.2, &Attempt::induct_as_stated},
    {"induction",
     [](Attempt& a) { return a.has_induction(); },
     0.75, &Attempt::induct},
    {"looking for a bug",
     [](Attempt& a) { return a.has_last_look(); },
     0.2, &Attempt::look_for_bug},
    {"more lemmas",
     [](Attempt& a) { return a.has_later_trials() && !a.is_refining(); },
     1, &Attempt::try_more_lemmas},
    // These trials seldom succeed, so refinement that is still at work keeps some of what is left.
    {"more lemmas",
     [](Attempt& a) { return a.has_later_trials() && a.inducts(); },
     0.5, &Attempt::try_more_lemmas},
    {"the circuit alone",
     [](Attempt& a) { return a.has_only_circuit(); },
     1, &Attempt::wait_for_circuit},
});
// clang-format on

Answer take_turns(Attempt& attempt, Budget budget, Budget ceiling, work::Profile& profile) {
  const Work least_turn = budget.left() / tuning::kLeastTurnPart + 1;
  for (bool any = true; std::exchange(any, false);) {
    for (const Strategy& strategy : kTable) {
      if (attempt.was_refused() || attempt.is_left_to_acl2() || ceiling.is_spent()) return {};
      const work::Stopwatch stopwatch;
      if (!strategy.applies(attempt)) continue;
      any = true;
      const Work turn = share_of(std::max(budget.left(), least_turn), strategy.share) + 1;
      Answer answer = (attempt.*strategy.run)(ceiling.at_most(turn));
      profile.add(strategy.name, stopwatch,
                  answer.decided() || answer.out_of_work ? answer.outcome() : "no answer");
      if (answer.decided()) return answer;
    }
  }
  return {};
}

}  // namespace

Answer follow_table(const Value& literals, const Options& options, const planner::Tools& tools,
                    library::Index& index, work::Profile& profile) {
  const Budget budget = Budget::of(options.budget);
  const Budget ceiling = Budget::of(tuning::kOverdraft * options.budget);
  try {
    Attempt attempt(literals, options, tools, index, ceiling);
    return attempt.conclude(take_turns(attempt, budget, ceiling, profile));
  } catch (const building::Refusal& refusal) {
    return Answer{.refused = true}.say({refusal.what()});
  }
}

}  // namespace smtlink::strategy
