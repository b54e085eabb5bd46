#include "strategy/answer.h"

#include <fmt/format.h>

#include "advice/advice.h"
#include "model/inexact.h"
#include "strategy/bound.h"
#include "strategy/table.h"
#include "termination/search.h"
#include "tuning/tuning.h"
#include "wire/text.h"

namespace smtlink::strategy {
namespace {

void advise(Answer& answer, const Value& literals, const Options& options,
            const planner::Tools& tools, Work cost) {
  const auto question = [&](Work limit) {
    return advice::Question(literals, options, tools, Budget::of(std::min(limit, options.budget)));
  };
  const auto append = [&](const advice::Report& more) {
    answer.report.insert(answer.report.end(), more.begin(), more.end());
  };
  if (!answer.roots.empty()) {
    if (options.picture) answer.say({"There is no picture: it needs a rational counterexample."});
    return;
  }
  if (answer.refuted() && options.picture)
    append(advice::picture(question(options.budget), answer.counterexample, *options.picture));
  if (options.custom) return;
  if (answer.refuted() && !options.quiet) {
    advice::Report mended;
    if (answer.has_recursion && options.search && options.induction)
      mended = advice::later_deadline(literals, options, tools,
                                      Budget::of(std::min(tuning::kLaterDeadline, options.budget)));
    const Work work = answer.has_recursion ? tuning::kRepairOfARecursion : tuning::kRepair;
    append(mended.empty() ? advice::repair(question(work), answer.counterexample) : mended);
  }
  if (!answer.proved()) return;
  if (options.explain && !answer.searched) {
    advice::Report shorter = advice::explanation(question(tuning::kExplanation + 2 * cost));
    if (!shorter.empty()) answer.report = std::move(shorter);
  }
  if (answer.may_be_vacuous)
    append(advice::vacuity(question(std::max(tuning::kVacuity, cost)), options.hypothesis_count));
}

// ACL2 cannot be stopped once it has a proof, so its work is reckoned beforehand.
void charge_for_checking(Answer& answer, Work budget) {
  const auto most = static_cast<std::size_t>(budget / tuning::kByteForAcl2);
  const std::size_t length =
      wire::printed_length(Value::list({answer.plan, answer.certificate}), most);
  if (length <= most) return work::charge(static_cast<Work>(length) * tuning::kByteForAcl2);
  answer = Answer{.refused = true}.say(
      {"Smtlink found a proof, but it is too long for ACL2 to check within :timeout. Raise "
       ":timeout, or state a lemma in place of a long constant list or a deep unrolling."});
}

// SHARE_OF_TIME is of :timeout. It is not shown, so that a book's output is the same on each run.
std::vector<std::string> describe_cost(Work cost, const Options& options, double share_of_time) {
  const double share = static_cast<double>(cost) / static_cast<double>(options.budget);
  std::vector lines{fmt::format("Smtlink found the proof with {} units of work, of its {}.",
                                work::show_work(cost), work::show_work(options.budget))};
  if (std::max(share, share_of_time) > tuning::kMostOfIt) {
    lines.push_back(fmt::format(
        "Smtlink warning: {} used most of its budget, so a small change or a slower machine may "
        "lose the proof. Raise :timeout.",
        options.event));
  }
  return lines;
}

Value message(const Answer& answer, bool may_leave_to_acl2 = false) {
  const Value report = Value::list(answer.report);
  if (answer.proved())
    return Value::list({Value::keyword("PLAN"), answer.plan, answer.certificate, report});
  if (!answer.refuted())
    return Value::list({Value::keyword(may_leave_to_acl2 ? "UNAIDED" : "UNKNOWN"), report});
  std::vector<Value> pairs;
  for (const auto& [name, value] : answer.counterexample)
    pairs.push_back(Value::cons(name, model::is_inexact(value) ? Value() : value));
  std::vector parts{Value::keyword("COUNTEREXAMPLE"), Value::list(pairs), report};
  for (const auto& [variable, term, low, high] : answer.roots)
    parts.push_back(Value::list({variable, term, Value::number(low), Value::number(high)}));
  return Value::list(parts);
}

}  // namespace

Value answer(const Value& literals, const Options& options, const Engine& engine) {
  if (options.has_own_lemmas() && (options.custom || !options.induction)) {
    return message(Answer().say(
        {"The options :invariant and :auxiliary need a :smtlink hint, with no custom solver."}));
  }
  const work::Stopwatch search;
  building::World world(engine.host);
  work::Profile strategies;
  work::Profile stages;
  const planner::Tools tools{world, engine.host, engine.solver, stages};
  if (const Value& wish = options.definitions[0]; wish[0].is_keyword("BOUND"))
    return message(find_bound(wish[1], wish[2], options, tools, engine.index));
  if (!options.definitions.is_nil()) return message(termination::find_measures(options, tools));
  Answer answer = follow_table(literals, options, tools, engine.index, strategies);
  if (answer.proved()) {
    const work::Profile::Entry entry(strategies, "checking in ACL2", "reckoned");
    charge_for_checking(answer, options.budget);
  }
  const Work cost = search.work();
  const double share_of_time = engine.host.share_of_time_used();

  const work::Stopwatch advising;
  advise(answer, literals, options, tools, cost);
  strategies.add("advice", advising, "done");
  if (answer.proved()) answer.say(describe_cost(cost, options, share_of_time));
  if (options.profile) {
    answer.say({"Smtlink's profile:"})
        .say(strategies.lines("Strategy", "Turns"))
        .say(stages.lines("Stage", "Runs"))
        .say(engine.solvers.lines("Solver", "Runs"));
  }
  return message(answer, options.unaided && !answer.refused);
}

}  // namespace smtlink::strategy
