// A measure that fits the samples is put to the planner. Each counterexample is one more sample.
#include "termination/search.h"

#include "induction/lemmas/discovery.h"
#include "induction/problem.h"
#include "termination/endless.h"
#include "termination/proposals.h"

namespace smtlink::termination {
namespace {

constexpr int kMostProposals = 40;
constexpr std::size_t kMostRejected = 4;

Value ordinal_of(std::span<const Value> parts) {
  if (parts.size() == 1) return parts[0];
  return call<"MAKE-ORD">(constant(std::ssize(parts) - 1), plus(1, parts[0]),
                          ordinal_of(parts.subspan(1)));
}

Value is_less(std::span<const Value> then, std::span<const Value> now) {
  Value less = call<"<">(then[0], now[0]);
  if (now.size() == 1) return less;
  return call<"IF">(
      less, truth(true),
      conjunction({at_most(then[0], now[0]), is_less(then.subspan(1), now.subspan(1))}));
}

class MeasureSearch {
 public:
  MeasureSearch(const building::Options& options, const planner::Tools& tools)
      : world_(tools.world),
        unfolder_(world_, options),
        prover_(options, tools, unfolder_),
        samples_(world_),
        recursion_(options.definitions) {
    prover_.begin_turn(Budget::of(options.budget));
  }

  Answer run() {
    recursion_.sample(world_, prover_);
    if (const auto lines = find_cycle(recursion_, world_, samples_); !lines.empty())
      return Answer().say(lines);
    bool has_solved = false;
    for (int round = 0; round < kMostProposals; ++round) {
      std::optional<Ranking> ranking;
      if (std::ranges::all_of(recursion_.transitions,
                              [](const Transition& each) { return each.points.empty(); })) {
        ranking = Ranking(recursion_.definitions.size(), {constant(0)});
      } else if (rejected_.size() < kMostRejected)
        ranking = ranking_by_parts(recursion_, unfolder_, samples_, rejected_);
      if ((!ranking || round > 1) && !std::exchange(has_solved, true)) {
        const Prover::Allowing briefly(prover_, prover_.allowance / 4);
        if (const auto lines = solve_for_endless_run(recursion_, world_, samples_, prover_);
            !lines.empty())
          return Answer().say(lines);
      }
      if (!ranking) ranking = ranking_by_weights(recursion_, samples_, prover_);
      if (!ranking || std::ranges::count(rejected_, *ranking) > 0) break;
      if (goes_down(*ranking)) return found(*ranking);
    }
    return failure();
  }

  Answer failure() {
    Answer answer;
    answer.say(
        {"The definition may not terminate. Smtlink found no measure, and no input on which it "
         "runs for ever."});
    if (!stuck_.is_nil()) {
      answer.say({"It could not prove this, which its best guess needed:"});
      answer.report.push_back(Value::list({Value::keyword("TERM"), stuck_}));
    }
    return answer.say(
        {"If it does terminate, give a :measure, or prove a :linear rule about the functions in "
         "its calls."});
  }

 private:
  bool goes_down(const Ranking& ranking) {
    for (Transition& transition : recursion_.transitions) {
      Terms then;
      for (const Value& part : ranking[transition.to])
        then.push_back(recursion_.after(transition, part));
      const Value claim = is_less(then, ranking[transition.from]);
      const Answer answer = decide(transition.conditions, claim);
      if (answer.proved()) continue;
      if (answer.refuted()) {
        transition.points.push_back(
            completed(answer.counterexample, recursion_.variables_in(transition)));
      } else {
        rejected_.push_back(ranking);
        if (stuck_.is_nil()) stuck_ = implication(transition.conditions, claim);
      }
      return false;
    }
    return true;
  }

  // A call through a recursive helper needs a lemma about that helper.
  Answer decide(const Terms& conditions, const Value& claim) {
    const Terms helpers =
        selected(unfolder_.recurrences(unfolder_.simplified(claim)), [&](const Value& each) {
          return !unfolder_.recurrences(conjunction(each.cdr().items())).empty();
        });
    if (helpers.empty()) return prover_.decide(conditions, claim);
    Discovery discovery(world_, unfolder_, prover_, implication(conditions, claim));
    const Prover::Tutoring tutoring(prover_, &discovery);
    return prover_.decide_with_help(conditions, claim);
  }

  Answer found(const Ranking& ranking) {
    Terms measures;
    for (const Terms& parts : ranking) measures.push_back(ordinal_of(parts));
    Terms lemmas;
    for (const kernel::Source* lemma : prover_.general_lemmas()) lemmas.push_back(lemma->formula);
    return {Answer::Kind::kProved, Value::list({Value::list(measures), Value::list(lemmas),
                                                Value::boolean(recursion_.needs_all_rulers)})};
  }

  building::World& world_;
  Unfolder unfolder_;
  Prover prover_;
  Samples samples_;
  Recursion recursion_;
  std::vector<Ranking> rejected_;
  Value stuck_;
};

}  // namespace

Answer find_measures(const building::Options& options, const planner::Tools& tools) {
  MeasureSearch search(options, tools);
  try {
    return search.run();
  } catch (const OutOfWork&) {
    return search.failure().say(
        {"The time ran out. Raise it with (set-smtlink-options :timeout SECONDS)."});
  } catch (const TooLarge&) {
    return search.failure();
  }
}

}  // namespace smtlink::termination
