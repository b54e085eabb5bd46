// Each idle remainder becomes a variable that equals its dividend, innermost first. The goal then
// follows from the lemmas' instances with no arithmetic.
#include "induction/algorithms/overflow.h"

#include "induction/algorithms/runs.h"
#include "induction/problem.h"
#include "tuning/tuning.h"

namespace smtlink::induction {
namespace {

constexpr int kLeastModulus = 1 << 12;
constexpr std::size_t kMostRemainders = 16;
constexpr int kLemmaPart = 3;  // Of the work, for one lemma.

class Unwrapping {
 public:
  Unwrapping(const Value& literals, const building::Options& options, const planner::Tools& tools,
             Budget budget)
      : literals_(literals),
        problem_(literals, options, tools),
        taken_(problem_.variables),
        known_(problem_.hypotheses) {
    problem_.prover.begin_turn(budget);
    problem_.prover.allowance = std::max(budget.left() / kLemmaPart, tuning::kShortSubgoal);
  }

  Answer prove() {
    const Value claim = problem_.unfolder.opened(problem_.claim);
    Terms remainders =
        subterms(claim, [&](const Value& part) { return modulus_of(part) >= kLeastModulus; });
    if (remainders.empty() || remainders.size() > kMostRemainders) return {};
    std::ranges::stable_sort(remainders, {},
                             [](const Value& each) { return subterms(each, is_call).size(); });
    const std::vector<Environment> points = varied_points(problem_, problem_.hypotheses, 0);
    for (const Value& remainder : remainders) {
      const Value is_idle = call<"EQUAL">(remainder, remainder[1]);
      if (std::ranges::all_of(
              points, [&](const Environment& point) { return problem_.holds(is_idle, point); }))
        unwrap(remainder);
    }
    if (names_.empty() || !prove_lemma(known_, replaced(claim, names_), meanings_)) return {};
    return problem_.prover.finish(literals_, problem_.goal(), instances_);
  }

 private:
  mpq_class modulus_of(const Value& term) {
    const bool masks = term.car() == sym<"BINARY-LOGAND">();
    if ((!masks && term.car() != sym<"MOD">()) || variables_of({term[1]}).empty() ||
        !variables_of({term[2]}).empty())
      return 0;
    return problem_.number(term[2], {}).value_or(0) + (masks ? 1 : 0);
  }

  bool prove_lemma(const Terms& hypotheses, const Value& claim, const Substitution& values) {
    if (!problem_.prover.prove_corollary(hypotheses, claim)) return false;
    instances_.push_back(problem_.prover.take_newest(values));
    return true;
  }

  void unwrap(const Value& remainder) {
    const Value word = fresh_variable(Value::symbol("WORD"), "-", taken_);
    const Value dividend = replaced(remainder[1], names_);
    const auto fits = [&](const Value& term) {
      return Terms{call<"INTEGERP">(term), at_most(constant(0), term),
                   call<"<">(term, constant(modulus_of(remainder)))};
    };
    const Value stays = call<"EQUAL">(call_of(remainder.car(), {word, remainder[2]}), word);
    if (!prove_lemma(known_, conjunction(fits(dividend)), meanings_) ||
        !prove_lemma(fits(word), stays, {{word, remainder[1]}}))
      return;
    add_all(known_, {call<"INTEGERP">(word), call<"EQUAL">(word, dividend)});
    names_.emplace_back(remainder, word);
    meanings_.emplace_back(word, remainder);
  }

  const Value& literals_;
  Problem problem_;
  Terms taken_;
  Terms known_;
  Substitution names_;
  Substitution meanings_;
  std::vector<building::Instance> instances_;
};

}  // namespace

Answer prove_without_overflow(const Value& literals, const building::Options& options,
                              const planner::Tools& tools, Budget budget) {
  try {
    return literals.is_nil() ? Answer() : Unwrapping(literals, options, tools, budget).prove();
  } catch (const OutOfWork&) {
    return {.out_of_work = true};
  } catch (const TooLarge&) {
    return {};
  }
}

}  // namespace smtlink::induction
