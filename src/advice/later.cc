#include "advice/advice.h"
#include "induction/settling/settling.h"

namespace smtlink::advice {
namespace {

using namespace induction;  // NOLINT(google-build-using-namespace)

Report later_for(Problem& problem, Loop& loop) {
  const auto course = Course::of(problem, loop);
  const auto steps =
      course && course->deadline() ? prove_settling(*course, std::nullopt) : std::nullopt;
  if (!steps) return {};
  const Value later = at_most(constant(*steps), course->steps_asked);
  const Terms early = course->deadline_hypotheses();
  const Terms others =
      selected(problem.hypotheses, [&](const Value& each) { return !contains(early, each); });
  if (!problem.prover.decide(joined(others, {later}), problem.claim).proved()) return {};
  return {Value::string("Smtlink has proved the goal true if:"),
          Value::list({Value::keyword("TERM"), later})};
}

}  // namespace

Report later_deadline(const Value& literals, const building::Options& options,
                      const planner::Tools& tools, Budget budget) {
  if (literals.is_nil()) return {};
  try {
    Problem problem(literals, options, tools);
    problem.prover.begin_turn(budget);
    for (Loop& loop : Loop::of(problem)) {
      if (Report report = later_for(problem, loop); !report.empty()) return report;
    }
    return {};
  } catch (const OutOfWork&) {
    return {};
  } catch (const TooLarge&) {
    return {};
  }
}

}  // namespace smtlink::advice
