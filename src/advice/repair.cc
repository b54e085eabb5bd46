#include "advice/advice.h"
#include "numbers/rational.h"

namespace smtlink::advice {
namespace {

using namespace induction;  // NOLINT(google-build-using-namespace)

constexpr int kConstantsTried = 24;

Report offer(const std::string& text, const Value& term) {
  return {Value::string(text), Value::list({Value::keyword("TERM"), term})};
}

Report with_conclusion(const Value& claim) {
  return offer("Smtlink has proved the goal with this conclusion instead:", claim);
}

Report add_hypothesis(const Question& question, const Environment& counterexample,
                      const Terms& candidates) {
  for (const Value& hypothesis : candidates) {
    if (question.holds(hypothesis, counterexample)) continue;
    const Terms more = joined(question.hypotheses, {hypothesis});
    if (question.decide(more, question.claim).proved() &&
        question.decide(more, truth(false)).refuted()) {
      return offer("Smtlink has proved the goal true if:", hypothesis);
    }
  }
  return {};
}

Terms types_for(const Question& question, const Environment& counterexample) {
  Terms candidates;
  Terms all;
  const Value goal = conjunction(joined(question.hypotheses, {question.claim}));
  for (const auto& [variable, value] : counterexample) {
    if (value.is_cons()) continue;
    candidates.push_back(term::is_real(variable));
    if (!mentions(goal,
                  {term::is_real(variable), call<"INTEGERP">(variable), call<"NATP">(variable)}))
      all.push_back(candidates.back());
  }
  if (all.size() > 1) candidates.push_back(conjunction(all));
  return candidates;
}

Terms signs_for(const Question& question, const Environment& counterexample) {
  Terms candidates;
  const Value zero = constant(0);
  for (const auto& [x, value] : counterexample) {
    if (value.is_cons()) continue;
    add_all(candidates,
            {call<"NOT">(call<"EQUAL">(x, zero)), at_most(zero, x), call<"<">(zero, x)});
    // Whoever called it a rational did not mean an integer.
    if (!mentions(conjunction(question.hypotheses), {term::is_real(x), call<"RATIONALP">(x)}))
      add_all(candidates, {call<"INTEGERP">(x), call<"NATP">(x)});
  }
  return candidates;
}

// For a claim that TERM is at most BOUND, or if SIGN is negative at least. Counterexamples push the
// bound out, and then simple fractions bring it back.
Report move_bound(const Question& question, const Environment& counterexample, const Value& term,
                  int sign) {
  const auto claim_at = [&](const mpq_class& q) {
    return sign > 0 ? at_most(term, constant(q)) : at_most(constant(-q), term);
  };
  const auto height = [&](const Environment& point) -> mpq_class {
    return sign * question.value(term, point).value_or(Value()).real();
  };
  mpq_class reached = height(counterexample);
  const bool is_whole = question.decide(question.hypotheses, call<"INTEGERP">(term)).proved();
  std::optional<mpq_class> proved;
  mpq_class guess = reached;
  mpq_class stride = std::max(mpq_class(abs(reached)), mpq_class(1));
  for (int i = 0; i < kConstantsTried && proved != reached; ++i) {
    const Answer answer = question.decide(question.hypotheses, claim_at(guess));
    if (answer.proved()) {
      proved = guess;
    } else if (answer.refuted()) {
      reached = std::max(mpq_class(guess + (is_whole ? 1 : 0)), height(answer.counterexample));
    } else {
      break;
    }
    if (!proved) {
      guess = floor_of(reached + stride) + 1;
      stride *= stride + 3;
      if (i > 3) break;
    } else if (answer.refuted() && reached > guess && !is_whole) {
      guess = reached;
    } else if (is_whole) {
      guess = floor_of((reached + *proved) / 2);
    } else {
      const mpq_class gap = (*proved - reached) / 20;
      guess = simplest_between(reached + gap, *proved - gap);
    }
  }
  if (!proved) return {};
  if (proved != reached && question.decide(question.hypotheses, claim_at(reached)).proved())
    proved = reached;
  return with_conclusion(claim_at(*proved));
}

}  // namespace

Report repair(const Question& question, const Environment& counterexample) {
  Report report = add_hypothesis(question, counterexample, types_for(question, counterexample));
  if (!report.empty()) return report;
  const Value& claim = question.claim;
  const bool strict = claim.car() == sym<"<">();
  const bool compares = strict || (claim.car() == sym<"NOT">() && claim[1].car() == sym<"<">());
  const Value& low = strict ? claim[1] : claim[1][2];
  const Value& high = strict ? claim[2] : claim[1][1];
  if (strict && question.holds(at_most(low, high), counterexample) &&
      question.decide(question.hypotheses, at_most(low, high)).proved()) {
    return with_conclusion(at_most(low, high));
  }
  report = add_hypothesis(question, counterexample, signs_for(question, counterexample));
  if (!report.empty() || !compares || term::is_quoted(low) == term::is_quoted(high)) return report;
  return term::is_quoted(high) ? move_bound(question, counterexample, low, 1)
                               : move_bound(question, counterexample, high, -1);
}

}  // namespace smtlink::advice
